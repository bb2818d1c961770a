"""A wedge's classic mistakes."""

from construct.families.developed.slips import fitted, slips

__all__ = ["fitted", "slips"]
