"""Traced lines against the true curves."""
