"""The one table from a shape's role to its pen, after ISO 128. Widths are millimetres of paper."""

from dataclasses import dataclass, replace
from typing import Literal

INK, DARK, GREY, PALE, ACCENT = "#14181d", "#4c545e", "#7d8590", "#a3aab3", "#c22e12"
CHAIN, DASHED = (5.0, 1.0, 0.6, 1.0), (2.0, 1.2)

Age = Literal["new", "earlier", "finished"]


@dataclass(frozen=True)
class Pen:
    width: float = 0.15
    colour: str = GREY
    dashes: tuple[float, ...] = ()
    fill: str | None = None
    opacity: float = 1.0  # of the fill


@dataclass(frozen=True)
class Role:
    pen: Pen = Pen()
    dot: float = 0.8  # the diameter of its points
    label_lasts: bool = False  # its lettering stays in later steps, where there is room
    fleeting: bool = False  # it shows only in the step that adds it
    aligned: bool = False  # its lettering must not slide aside, as along a scale
    quiet: bool = False  # a graph's scales, which are never the new work
    insistent: bool = False  # its lettering must show in the step that adds it
    essential: bool = False  # a plate may crop construction lines, but never this

    def pen_at(self, age: Age) -> Pen:
        """New work is heavier as well as coloured, so that it survives a photocopier."""
        pen = self.pen
        if age == "finished" or not pen.width:
            return pen
        if age == "earlier":
            return replace(pen, colour=DARK if pen.width >= 0.35 else PALE if pen.colour == GREY else GREY)
        if self.fleeting or self.quiet:
            return pen
        return replace(pen, colour=ACCENT, width=pen.width + 0.2)


_THIN = Pen(0.18, INK)
_METAL = Pen(0, INK, fill="#d9a441", opacity=0.13)
_PART = Pen(0.35, INK, fill="#5b6673", opacity=0.16)

ROLES = {
    "construction": Role(),
    "projector": Role(),
    "mark": Role(Pen(colour=DARK)),
    "contact": Role(Pen(colour=DARK), dot=1.1),
    "station": Role(Pen(colour=DARK), label_lasts=True),
    "degree": Role(Pen(colour=DARK), label_lasts=True),
    "tick": Role(Pen(0.18, DARK), label_lasts=True, aligned=True),
    "axis": Role(Pen(0.25, DARK), label_lasts=True, aligned=True, quiet=True),
    "grid": Role(Pen(0.15, PALE), quiet=True),
    "value": Role(_THIN, label_lasts=True, insistent=True),
    "ordinate": Role(_THIN, dot=1.15, label_lasts=True),
    "pitch": Role(_THIN, dot=1.15, label_lasts=True, essential=True),
    "centre-point": Role(_THIN, dot=1.0, label_lasts=True, essential=True),
    "centre": Role(Pen(0.18, DARK, CHAIN)),
    "frame": Role(Pen(0.25, DARK), essential=True),
    "base-circle": Role(Pen(0.2, DARK)),
    "prime-circle": Role(Pen(0.18, DARK)),
    "limit-circle": Role(),
    "offset-circle": Role(Pen(0.18, DARK)),
    "pivot-circle": Role(Pen(0.18, DARK, CHAIN)),
    "pitch-circle": Role(Pen(0.18, DARK, DASHED)),
    "pitch-curve": Role(Pen(0.25, INK, CHAIN), essential=True),
    "follower-position": Role(Pen(0.18, DARK)),
    "curve": Role(Pen(0.55, INK), essential=True),
    "comparison": Role(Pen(0.3, DARK, DASHED)),
    "hidden": Role(Pen(0.35, INK, DASHED), essential=True),
    "second-part": Role(Pen(0.55, ACCENT, DASHED), essential=True),
    "third-part": Role(Pen(0.55, DARK, CHAIN), essential=True),
    "metal": Role(_METAL, essential=True),  # a tint with no line, where the outline does not close round the metal
    "outline": Role(replace(_METAL, width=0.6), essential=True),
    "follower": Role(_PART, essential=True),
    "guide": Role(Pen(0.35, INK), essential=True),
    "pin": Role(Pen(0.35, INK, fill="#e4e7ea"), essential=True),
    "shaft": Role(_PART, essential=True),
    "hatching": Role(Pen(0.15, INK)),
    "rotation": Role(Pen(0.4, INK), label_lasts=True, essential=True),
    "tangent": Role(Pen(0.35, INK), label_lasts=True, essential=True),
    "vector": Role(Pen(0.35, INK), label_lasts=True),
    "dimension": Role(_THIN, label_lasts=True, essential=True),
    "limit": Role(Pen(0.25, INK, DASHED), label_lasts=True),
    "warning": Role(Pen(0.3, ACCENT, DASHED), label_lasts=True, essential=True),
    "note": Role(_THIN, fleeting=True),
}
