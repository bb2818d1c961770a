"""A wedge's steps."""

from construct.families.developed.construction import construct, finished

__all__ = ["construct", "finished"]
