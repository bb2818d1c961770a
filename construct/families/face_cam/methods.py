"""The other right ways to plot a face cam's pitch curve, which are a plate cam's."""

from construct.families.plate_cam.methods import methods

__all__ = ["methods"]
