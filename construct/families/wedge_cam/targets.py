"""A wedge's curves to be drawn, and its worksheet's printed lines."""

from construct.families.developed.targets import grounds, targets

__all__ = ["grounds", "targets"]
