"""What a beginner needs beside each step: a technique or a word, where it is first met."""

from collections.abc import Container
from dataclasses import dataclass

from construct.geometry.steps import Construction
from construct.problem.glossary import GLOSSARY, Term
from construct.problem.techniques import TECHNIQUES, Technique


@dataclass(frozen=True)
class Aids:
    techniques: list[Technique]
    terms: list[Term]


def aids(construction: Construction, known: Container[Term] = ()) -> list[Aids]:
    """One for each step. Nothing is explained twice."""
    techniques, terms, found = dict(TECHNIQUES), [term for term in GLOSSARY if term not in known], []
    for step in construction.steps:
        used = [term for term in terms if term.is_in(f"{step.title}. {step.text} {step.why} {step.check}")]
        terms = [term for term in terms if term not in used]
        found.append(Aids([techniques.pop(name) for name in step.techniques if name in techniques], used))
    return found
