"""All that a handout says about one exercise, before it is laid out."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from construct.drawing.overlaying import overlaid
from construct.geometry.steps import Construction
from construct.problem.aids import Aids, aids
from construct.problem.answers import Section, sections, solve
from construct.problem.construction import Finished, construct, finished
from construct.problem.exercise import Exercise, Part
from construct.problem.glossary import GLOSSARY, Term

# What to look for among the steps' instruments, and how to ask for it.
_INSTRUMENTS = {
    "rule": "a rule",
    "t-square": "a T-square",
    "set square": "set squares",
    "compass": "a compass",
    "dividers": "dividers",
    "protractor": "a protractor",
    "french curve": "a French curve",
    "tracing paper": "tracing paper",
}


@dataclass(frozen=True)
class Chapter:
    """An exercise, and which of its parts to work."""

    exercise: Exercise
    parts: Sequence[Part]

    @cached_property
    def construction(self) -> Construction:
        return construct(self.exercise, self.parts)

    @cached_property
    def finished(self) -> list[Finished]:
        """One for each part."""
        return [finished(self.exercise, part, self.parts) for part in self.parts]

    @cached_property
    def warnings(self) -> list[tuple[str, str]]:
        """Each with its lead, which names the parts unless it holds for all."""
        parts: dict[str, list[str]] = {}
        for part in self.parts:
            for warning in solve(self.exercise, part).warnings:
                parts.setdefault(warning.message, []).append(f" ({part.letter})")
        return [
            (f"Warning{''.join(letters) if len(letters) < len(self.parts) else ''}.", message)
            for message, letters in parts.items()
        ]

    @cached_property
    def sections(self) -> Sequence[Section]:
        return sections(self.exercise, self.parts)

    @cached_property
    def terms_before(self) -> list[Term]:
        """Those that the warnings use, before any step."""
        return [term for term in GLOSSARY if any(term.is_in(message) for _, message in self.warnings)]

    @cached_property
    def aids(self) -> list[Aids]:
        """One for each step."""
        return aids(self.construction, self.terms_before)

    @cached_property
    def terms_after(self) -> list[Term]:
        """Those that only the answers use."""
        known = {*self.terms_before, *(term for own in self.aids for term in own.terms)}
        words = [text for each in self.sections for text in (each.title, each.footnote, *dict(each.pairs))]
        return [term for term in GLOSSARY if term not in known and term.is_in(". ".join(words))]

    @property
    def instruments(self) -> list[str]:
        used = " ".join(step.instrument for step in self.construction.steps).lower()
        return [asked for word, asked in _INSTRUMENTS.items() if word in used or word == "rule"]

    def overlaid(self, bare: bool) -> Construction | None:
        figures = {part.letter: shown.main for part, shown in zip(self.parts, self.finished, strict=True)}
        return overlaid(self.construction, figures, bare) if len(figures) > 1 else None
