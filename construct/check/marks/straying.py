"""Points that the finished line passes by. Among many arcs and radials, some always cross near the right places."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from construct.check.marks.finding import Finding
from construct.check.marks.pencil import as_places
from construct.check.marks.points import Mark, marks_at
from construct.check.marks.survey import Examiner
from construct.geometry.plane import Array

_WOBBLE = 0.5  # mm by which a line may miss points that were plotted within the tolerance
_UNLINED = 12.0  # mm; further off, the line is not drawn here, and says nothing of the point
_NOTE = "The finished line runs through other points than these."


def with_strays(examiner: Examiner, findings: Sequence[Finding], curves: Sequence[Array]) -> list[Finding]:
    """`curves` are where the finished lines should be. A point that is marked in its place stands, whatever they do."""
    drawn, wanted = (
        shapely.multilinestrings(list(map(shapely.linestrings, each))) for each in (examiner.lines, curves)
    )
    rules = [*examiner.finished, *(rule for each in findings for rule in each.wanted.rules if not rule.is_scratch)]

    def judged(finding: Finding) -> Finding:
        points = shapely.points(finding.wanted.dots)
        apart = np.abs(shapely.distance(points, drawn) - shapely.distance(points, wanted))
        passed = as_places(finding.wanted.dots[(apart > examiner.reach + _WOBBLE) & (apart < _UNLINED)])
        strays = sum(each < Mark.PLAIN for each in marks_at(examiner.pencil, passed, rules))
        if 2 * strays <= len(points):
            return finding
        return replace(finding, status="misplaced", share=1 - strays / len(points), is_free=False, note=_NOTE)

    def has_credit(finding: Finding) -> bool:
        return finding.wanted.plots and not finding.wanted.is_extra and not finding.is_charged

    return [judged(each) if has_credit(each) else each for each in findings]
