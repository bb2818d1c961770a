"""Construct: draw cams, linkages and loci by hand, one step at a time.

Only the names in `__all__` are public. Every other module may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from construct.version import __version__ as __version__

if TYPE_CHECKING:
    from construct.api import (
        Exercise,
        InputError,
        Solution,
        Step,
        Steps,
        check_drawing,
        export,
        list_exercises,
        load,
        mark,
        solve,
        steps,
        write_class,
        write_handout,
        write_sheet,
        write_site,
        write_steps,
    )

__all__ = [
    "Exercise",
    "InputError",
    "Solution",
    "Step",
    "Steps",
    "check_drawing",
    "export",
    "list_exercises",
    "load",
    "mark",
    "solve",
    "steps",
    "write_class",
    "write_handout",
    "write_sheet",
    "write_site",
    "write_steps",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that a command imports only what it runs.
    if name in __all__:
        return getattr(import_module("construct.api"), name)
    raise AttributeError(f"module 'construct' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
