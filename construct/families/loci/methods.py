"""Other right ways to the same curve: another number of parts, and a circumference stepped off in chords."""

from collections.abc import Iterator
from dataclasses import replace

from construct.families.loci.locus import Locus
from construct.geometry.steps import Construction
from construct.problem.construction import construct
from construct.problem.exercise import Exercise


def methods(exercise: Exercise[Locus], locus: Locus) -> Iterator[Construction]:
    for parts in dict.fromkeys((locus.divisions, *locus.other_divisions)):
        divided = replace(locus, divisions=parts)
        if parts != locus.divisions:
            yield construct(exercise, [divided])
        if stepped := divided.stepped(parts):
            yield construct(exercise, [stepped])
