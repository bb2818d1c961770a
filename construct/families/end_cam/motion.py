"""An end cam running."""

from construct.families.developed.motion import running

__all__ = ["running"]
