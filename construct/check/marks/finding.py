"""What was seen of one step, and what that is worth."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from construct.check.marks.wanted import Wanted

Status = Literal["found", "missing", "misplaced", "not checked"]
Sighting = tuple[float | None, bool]  # the station of a line or a point, and whether it is there

MOST, _HALF_OF_FEW = 0.6, 4  # a step is found with most of its ink, or with half of so few lines
_CHANCE = 0.25  # a smaller share of a step is other ink that happens to lie there
_MARKED = 0.5  # of a step's points
_BEGUN = 2  # steps; fewer may be another figure's lines, straying into a blank one


@dataclass(frozen=True, eq=False)
class Finding:
    wanted: Wanted
    status: Status
    share: float = 0.0  # of its ink that is there
    count: int = 0  # how many lines or points that is
    is_free: bool = False  # a right drawing may do without it
    marked: float | None = None  # the share of its points with a mark of their own, where crossings alone suffice
    note: str = ""
    seen: Sequence[Sighting] = ()

    @staticmethod
    def of(wanted: Wanted, seen: Sequence[Sighting], is_free: bool = False) -> "Finding":
        if not seen:
            return Finding(wanted, "not checked", is_free=True, note="It lies under other lines, or out of view.")
        count = sum(is_there for _, is_there in seen)
        share = count / len(seen)
        is_found = share >= (0.5 if len(seen) <= _HALF_OF_FEW else MOST)
        return Finding(wanted, "found" if is_found else "missing", share, count, is_free, seen=seen)

    @property
    def credit(self) -> float:
        return 1.0 if self.status == "found" else self.share if self.share > _CHANCE else 0.0

    @property
    def is_marked(self) -> bool:
        """False where its points show only as crossings."""
        return self.marked is None or self.marked >= _MARKED

    @property
    def is_charged(self) -> bool:
        return self.status in ("missing", "misplaced") and not self.is_free


def is_begun(findings: Sequence[Finding]) -> bool:
    return sum(each.status == "found" and not each.is_free for each in findings) >= _BEGUN
