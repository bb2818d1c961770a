"""An end cam's variants for a class."""

from construct.families.developed.variants import Ranges

__all__ = ["Ranges"]
