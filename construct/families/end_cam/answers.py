"""An end cam's tables, worked values and warnings."""

from construct.families.developed.answers import exported_curve, results, sections

__all__ = ["exported_curve", "results", "sections"]
