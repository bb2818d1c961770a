"""Cycloids and trochoids: a point of a circle that rolls on a line, or on or in another circle."""
