"""Involutes: the end of a taut string that unwinds from a circle or a polygon."""
