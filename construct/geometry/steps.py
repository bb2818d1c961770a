"""A construction as data: a list of steps, each adding a layer of shapes to a figure."""

import re
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, field, replace

from construct.geometry.plane import Box
from construct.geometry.shapes import Shape

_NAME = re.compile(r"\[([^\]]+)\]")


@dataclass(frozen=True, eq=False)
class Step:
    """One thing that a person does at the board.

    In `wording` each name that the picture must show stands in square brackets: "Join [A][G]."
    """

    figure: str
    topic: str  # what the step is for, the same in every exercise: "angles", "set-off", "outline"…
    title: str
    wording: str
    why: str
    instrument: str
    shapes: Sequence[Shape]
    check: str = ""
    segments: tuple[int, ...] = ()  # which segments it concerns, counted from 0, if not all
    table: Sequence[Sequence[str]] = ()  # headings, then rows
    focus: Box | None = None  # the part to enlarge if the whole figure is too crowded to letter
    beside: bool = False  # the picture needs the figure's neighbour
    finished: bool = False  # the picture is the finished drawing, with nothing greyed
    techniques: tuple[str, ...] = ()  # of the hand, that it takes for granted; see problem/techniques.py
    detail: Box | None = None  # a part that is always too small to read, and gets an enlarged inset

    @property
    def text(self) -> str:
        return _NAME.sub(r"\1", self.wording)

    @property
    def names(self) -> frozenset[str]:
        return frozenset(_NAME.findall(self.wording))

    @property
    def phrases(self) -> list[tuple[str, bool]]:
        """The instruction in pieces, each with whether it is a name."""
        return [(piece, index % 2 == 1) for index, piece in enumerate(_NAME.split(self.wording)) if piece]


@dataclass(frozen=True, eq=False)
class Figure:
    """One drawing that steps build up, with coordinates of its own."""

    title: str
    unit: float = 1.0  # millimetres of drawing for one of the user's units
    part: str = ""
    backdrop: Sequence[Shape] = ()  # what an earlier figure has left on the paper
    neighbour: Sequence[Shape] = ()  # the figure that stands beside this one, moved into its coordinates
    cropped: Box | None = None  # all that is shown, for a magnified view


@dataclass(eq=False)
class Construction:
    figures: dict[str, Figure] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)

    def extend(self, other: "Construction", rename: Callable[[str], str] = str) -> None:
        """Add another construction's figures, under new names, and its steps."""
        self.figures |= {rename(name): figure for name, figure in other.figures.items()}
        self.steps += [replace(step, figure=rename(step.figure)) for step in other.steps]

    def turned(self, angle: float, names: Container[str]) -> "Construction":
        """With some of its figures turned anticlockwise about their origins."""

        def shapes(given: Sequence[Shape]) -> list[Shape]:
            return [shape.turned(angle) for shape in given]

        def figure(old: Figure) -> Figure:
            cropped = old.cropped and old.cropped.turned(angle)
            return replace(old, backdrop=shapes(old.backdrop), neighbour=shapes(old.neighbour), cropped=cropped)

        def step(old: Step) -> Step:
            focus, detail = (box and box.turned(angle) for box in (old.focus, old.detail))
            return replace(old, shapes=shapes(old.shapes), focus=focus, detail=detail)

        return Construction(
            {name: figure(each) if angle and name in names else each for name, each in self.figures.items()},
            [step(each) if angle and each.figure in names else each for each in self.steps],
        )

    def numbered(self, figure: str) -> list[tuple[int, Step]]:
        """One figure's steps, each with its number in the whole construction."""
        return [(number, step) for number, step in enumerate(self.steps, 1) if step.figure == figure]
