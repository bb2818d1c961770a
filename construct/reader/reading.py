"""What was understood from a statement, and from which words."""

from dataclasses import dataclass, field
from typing import Any, Protocol

from construct.errors import InputError, quoted
from construct.problem.exercise import Exercise

_MOST_PROBLEMS, _MOST_LISTED = 8, 12


class Span(Protocol):
    @property
    def start(self) -> int: ...

    @property
    def end(self) -> int: ...


@dataclass(frozen=True)
class Words:
    """`reading.text[start:end]`."""

    text: str
    start: int
    end: int


@dataclass(frozen=True)
class Given:
    """One thing understood. `key` is its place in the tables, as "cam.base_radius" or "segments.0"."""

    key: str
    name: str
    value: str
    words: tuple[Words, ...]  # none for something implied


@dataclass
class Reading:
    """The result of reading a statement, whole or in part."""

    text: str = ""  # the statement, cleaned; every span counts in it
    data: dict[str, Any] = field(default_factory=dict)  # an exercise file's tables, as far as they are known
    givens: list[Given] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)  # defaults, and what follows from the givens
    warnings: list[str] = field(default_factory=list)  # repairs, doubts and suspicious values
    unused: list[Words] = field(default_factory=list)
    labels: list[Words] = field(default_factory=list)  # numbers of questions and figures, and marks
    problems: list[str] = field(default_factory=list)  # what is missing or contradictory
    missing: list[str] = field(default_factory=list)  # the keys that `data` lacks, as "segments.0.law"
    exercise: Exercise | None = None  # None if there are problems

    def lack(self, key: str, problem: str) -> None:
        self.missing.append(key)
        self.problems.append(problem)

    def give(self, key: str, name: str, value: str, *spans: Span) -> None:
        self.givens.append(Given(key, name, value, (self.words(*spans),) if spans else ()))

    def note_mends(self, mends: dict[str, str]) -> None:
        """Report each slip beside what it is read as."""
        if pairs := [f"{quoted(slip[:30])} as {quoted(meant[:40])}" for slip, meant in mends.items()]:
            self.warnings.append(f"Read {some(pairs)}.")

    def words(self, *spans: Span) -> Words:
        """The stretch of text that covers the spans."""
        start, end = min(span.start for span in spans), max(span.end for span in spans)
        return Words(self.text[start:end], start, end)

    def quote(self, *spans: Span) -> str:
        return quoted(" ".join(self.words(*spans).text.split()))

    def error(self) -> InputError:
        """All the problems as one message."""
        more = len(self.problems) - _MOST_PROBLEMS
        return InputError(" ".join(self.problems[:_MOST_PROBLEMS]) + (f" And {more} more." if more > 0 else ""))


def some(items: list[str]) -> str:
    """A list for a message, cut short if it is long."""
    return ", ".join(items[:_MOST_LISTED]) + ("…" if len(items) > _MOST_LISTED else "")
