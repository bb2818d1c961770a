"""What wedge, drum and end cams share: each is drawn flat, as a full-size displacement diagram with walls.

This is no family. A file here with the name of one in `problem/` does that job for all three.
"""
