"""The cam and its follower: sizes, kinds, sides, parts and load."""
