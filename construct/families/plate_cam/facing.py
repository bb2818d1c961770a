"""Words for directions on a drawing whose follower need not point up.

Each function takes a direction as it is with the follower on top.
"""

import math
from dataclasses import dataclass

from construct.formats.units import degrees
from construct.geometry.plane import RIGHT, UP, Point

DIRECTIONS = {"up": 0, "right": 90, "down": 180, "left": 270}


@dataclass(frozen=True)
class Facing:
    bearing: float = 0.0  # of the follower, clockwise from up

    @property
    def is_sloping(self) -> bool:
        return abs(math.remainder(self.bearing, math.pi / 2)) > 1e-9

    def _words(self, way: Point, up: str, down: str, left: str, right: str) -> str:
        drawn = way.unit.turned(-self.bearing)
        parts = ((drawn.y, up, down), (drawn.x, right, left))
        return " and ".join(plus if share > 0 else minus for share, plus, minus in parts if abs(share) > 1e-9)

    def towards(self, way: Point) -> str:
        return self._words(way, "upwards", "downwards", "to the left", "to the right")

    def beside(self, way: Point) -> str:
        """To stand before a name, as in "above O"."""
        return self._words(way, "above", "below", "to the left of", "to the right of")

    def aside(self, side: float) -> str:
        """`beside`, for an offset or a pivot that is to the right if `side` is positive."""
        return self.beside(RIGHT * side)

    def edge(self, way: Point) -> str:
        """A part of a circle: its "top", or its "upper left"."""
        if self.is_sloping:
            return self._words(way, "upper", "lower", "left", "right").replace(" and", "")
        return self._words(way, "top", "bottom", "left", "right")

    def lie(self, way: Point) -> str:
        """How a line runs."""
        return "sloping" if self.is_sloping else self._words(way, "vertical", "vertical", "horizontal", "horizontal")

    def centre_line(self, way: Point) -> str:
        return f"centre line that runs {self.towards(way)}" if self.is_sloping else f"{self.lie(way)} centre line"

    @property
    def pointing(self) -> str:
        """Where the follower points."""
        if not self.is_sloping:
            return self.towards(UP)
        slope = math.remainder(self.bearing, math.tau)
        return f"{degrees(abs(slope))} {'clockwise' if slope > 0 else 'anticlockwise'} from straight up"

    @property
    def axis(self) -> str:
        """How the follower's axis is drawn."""
        return f"pointing {self.pointing}" if self.bearing else "upright"
