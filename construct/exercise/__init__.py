"""Exercises: what users write, checked and turned into a cam. The user's units and degrees end here."""
