"""A drum cam's steps."""

from construct.families.developed.construction import construct, finished

__all__ = ["construct", "finished"]
