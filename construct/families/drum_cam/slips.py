"""A drum cam's classic mistakes."""

from construct.families.developed.slips import slips

__all__ = ["slips"]
