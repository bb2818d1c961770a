"""Checking a drawing: a photo, measurements or a CAD file goes in; a verdict and its causes come out."""
