"""What a user may say about a drawing."""

import math
from dataclasses import dataclass

from construct.errors import InputError
from construct.papers import paper_name


@dataclass(frozen=True)
class Options:
    """A worksheet's code overrules `paper`, `scale` and `centre`."""

    part: str | None = None
    tolerance: float = 1.0  # mm on paper
    paper: str | None = None
    scale: float | None = None  # paper length over true length
    centre: tuple[float, float] | None = None
    bar: float | None = None  # what a worksheet's 100 mm bar really measures

    def __post_init__(self) -> None:
        if not 0.01 <= self.tolerance <= 20:
            raise InputError(f"a tolerance of {self.tolerance:g} mm cannot be used. Give one from 0.01 to 20.")
        if self.paper:
            object.__setattr__(self, "paper", paper_name(self.paper))
        if self.scale is not None and not 1e-3 <= self.scale <= 1e3:
            raise InputError("the scale must lie between 1:1000 and 1000:1. Write it as in 1:2.")
        if self.bar is not None and not 50 <= self.bar <= 150:
            raise InputError(f"the 100 mm bar cannot measure {self.bar:g} mm. Measure it again, in millimetres.")
        if self.centre and not all(map(math.isfinite, self.centre)):
            raise InputError("the centre must be two numbers. Write it as in 105,150.")
