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
    dpi: float | None = None  # of a scan or a screenshot
    centre_at: tuple[float, float] | None = None  # shares of the picture's width and height, from its top left
    columns: tuple[str, ...] = ()  # of a table: the headings of x and y, or their numbers from 1
    sheet: str = ""  # of a workbook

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
        if self.dpi is not None and not 20 <= self.dpi <= 9600:
            raise InputError(f"a resolution of {self.dpi:g} dpi cannot be used. Give one from 20 to 9600.")
        if self.centre_at and not all(0 <= share <= 1 for share in self.centre_at):
            raise InputError("the centre's place is off the picture. Give two shares from 0 to 1, as in 0.5,0.4.")
        if len(self.columns) not in (0, 2):
            raise InputError("two columns are needed, for x and y. Write them as in X,Y or 3,4.")
        if self.centre and self.centre_at:
            raise InputError("the centre is given twice. Give it in millimetres or as a place in the picture.")
