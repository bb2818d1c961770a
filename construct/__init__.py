"""Construct: draw a cam by hand, one step at a time."""

__version__ = "1.0.0"
