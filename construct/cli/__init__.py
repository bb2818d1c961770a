"""The `construct` command. Each module here adds its commands, and imports heavy libraries only when run."""

import argparse
import codecs
import gc
import io
import logging
import os
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module

from construct.errors import InputError
from construct.parallel import sweep_seldom
from construct.version import __version__

_MODULES = (
    "exercises",
    "read",
    "drawings",
    "checking",
    "classroom",
    "website",
)
_HANDOUT_OBJECTS = 700_000  # more than one handout makes, and nearly all of them last until it is written


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="construct",
        description="Draw cams, linkages and loci by hand, one step at a time.",
        epilog='Start with "construct list", then "construct handout offset-roller -o handout.pdf".',
    )
    parser.add_argument("--version", action="version", version=f"construct {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name in _MODULES:
        import_module(f"construct.cli.{name}").add_commands(commands)
    return parser


_SPELLINGS = {
    "°": " deg",
    "′": "'",
    "″": "''",
    "‴": "'''",
    "²": "^2",
    "³": "^3",
    "−": "-",
    "×": "x",
    "÷": "/",
    "…": "...",
}
_SPELLINGS |= {"ω": "w", "θ": "theta", "β": "beta", "π": "pi", "Ø": "dia ", "–": "-", "·": "-"}


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    """What to print for letters that the console lacks."""
    assert isinstance(error, UnicodeEncodeError)
    letters = error.object[error.start : error.end]
    spelt = (_SPELLINGS.get(letter) or unicodedata.normalize("NFKD", letter)[0] for letter in letters)
    return "".join(spelt).encode("ascii", "replace").decode(), error.end


@contextmanager
def _held_notes() -> Iterator[io.StringIO]:
    """What was assumed in reading a statement, held back so that a failure still has only its one message."""
    notes, log = io.StringIO(), logging.getLogger("construct.statement")
    log.addHandler(handler := logging.StreamHandler(notes))
    try:
        yield notes
    finally:
        log.removeHandler(handler)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command: 0 is success, 1 a drawing that fails its check, 2 unusable input."""
    codecs.register_error("spelt-out", _spelt_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spelt-out")  # some consoles have no ° or θ
    parser = build_parser()
    options = parser.parse_args(arguments)
    if "run" not in options:
        parser.print_help()
        return 0
    try:
        with _held_notes() as notes:
            status = options.run(options) or 0
        sys.stdout.flush()
        if "lists_assumptions" not in options:
            print(notes.getvalue(), end="", file=sys.stderr)
        return status
    except InputError as error:
        print(f"construct: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("construct: stopped. No file was left half written.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _tune_for_handout() -> None:
    sweep_seldom(_HANDOUT_OBJECTS)
    if sys.platform == "linux":
        # WeasyPrint tries Windows' names for its libraries first, and Python runs gcc and ld in search of each: a
        # tenth of a PDF's time. Their Linux names need no search, and a handout needs no other program.
        os.environ["PATH"] = os.devnull


def command() -> int:
    """`main` in a process of its own, which may therefore tune the interpreter."""
    # The arrays are small, so further threads only cost start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sweep_seldom()
    if sys.argv[1:2] == ["handout"]:
        _tune_for_handout()
    status = main()
    gc.freeze()
    return status
