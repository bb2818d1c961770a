"""One table of `joints`, read into a joint of the kind that its keys imply."""

import math
import re
from collections.abc import Sequence
from typing import Any

from construct.errors import quoted
from construct.families.linkage.mechanics.joints import Carried, Crank, Drive, Joint, Pin, Pivot, Pusher, Slider
from construct.formats.fields import LONGEST, SHORTEST, Fields
from construct.formats.units import Unit
from construct.formats.wording import all_of
from construct.geometry.plane import TURN, Point

FULL = "full"  # a swing or travel that goes as far as the linkage allows
KINDS = {
    "a fixed pivot": ("at",),
    "a crank": ("crank", "length", "start", "rotation", "turns", "swing", "strokes"),
    "a driving slider": ("at", "slide_angle", "travel", "strokes"),
    "a slider": ("from", "length", "slide_through", "slide_angle", "near", "keep_side"),
    "a pin between two links": ("from", "lengths", "near", "keep_side"),
    "a carried point": ("on", "along", "across", "travel", "strokes"),
}
_KEYS = ("name", *dict.fromkeys(key for keys in KINDS.values() for key in keys))
_NAME = re.compile(r"\w[\w'′″ -]*")
_LONGEST_NAME = 16
_MOST_TURNS = _MOST_STROKES = 8


def as_list(value: Any) -> list[Any]:
    """A list, or one typed as "A, B"."""
    if isinstance(value, str):
        return [piece.strip() for piece in re.split("[,;]", value.strip("()[] "))]
    return list(value) if isinstance(value, list | tuple) else [value]


def known_name(written: object, names: Sequence[str]) -> str | None:
    """In any case, where that leaves no doubt."""
    text = str(written).strip()
    alike = [name for name in names if name.casefold() == text.casefold()]
    return text if text in names else alike[0] if len(alike) == 1 else None


class JointReader:
    """`fields.standard` has the table's standard form once `read` has returned."""

    def __init__(self, table: object, before: Sequence[Joint], unit: Unit, assumptions: list[str]) -> None:
        self.before, self.unit, self.assumptions = {joint.name: joint for joint in before}, unit, assumptions
        written = table.get("name") if isinstance(table, dict) else None
        is_named = isinstance(written, str) and len(written) <= _LONGEST_NAME and _NAME.fullmatch(written)
        self.fields = Fields(table, f"joint {written if is_named else len(before) + 1}", _KEYS)
        self.name = self._own_name()

    def read(self) -> Joint:
        fields = self.fields
        if "crank" in fields:
            kind, reader = "a crank", self._crank
        elif "on" in fields:
            kind, reader = "a carried point", self._carried
        elif "from" in fields:
            is_pin = len(as_list(fields.raw("from"))) > 1 or "lengths" in fields
            kind, reader = ("a pin between two links", self._pin) if is_pin else ("a slider", self._slider)
        elif "at" in fields:
            slides = "travel" in fields or "slide_angle" in fields
            kind, reader = ("a driving slider", self._pusher) if slides else ("a fixed pivot", self._pivot)
        else:
            raise fields.error("nothing says where it is. Give it one of at, crank, from and on.")
        others = [key for key in _KEYS[1:] if key not in KINDS[kind]]
        fields.forbid(others, f"this is {kind}, which takes {all_of(KINDS[kind])}")
        return reader()

    def _own_name(self) -> str:
        name = self.fields.text("name", _LONGEST_NAME)
        if not name or not _NAME.fullmatch(name):
            raise self.fields.error('it needs a name of letters and digits. Write it as in name = "A".')
        if name in self.before:
            raise self.fields.error("an earlier joint has this name. Give each joint its own.")
        return name

    def _need(self, key: str, example: str) -> None:
        if key not in self.fields:
            raise self.fields.error(f"{key} is missing. Add it, as in {key} = {example}.")

    def _parents(self, key: str, count: int) -> list[str]:
        written = as_list(self.fields.raw(key))
        if len(written) != count:
            wanted, example = ("one joint", '"A"') if count == 1 else ("two joints", '["A", "B"]')
            raise self.fields.error(f"{key} must name {wanted}. Write it as in {key} = {example}.")
        names = []
        for each in written:
            if (name := known_name(each, list(self.before))) is None:
                earlier = f"Use one of: {', '.join(self.before)}; or list" if self.before else "List"
                raise self.fields.error(f"{key} names {quoted(each)}, which is no earlier joint. {earlier} it first.")
            names.append(name)
        if len(set(names)) < count:
            raise self.fields.error(f"{key} names {names[0]} twice. Name two different joints.")
        self.fields.standard[key] = names if count > 1 else names[0]
        return names

    def _pair(self, key: str, least: float, example: str) -> list[float]:
        self._need(key, example)
        written, size = as_list(self.fields.raw(key)), self.unit.size
        if len(written) != 2:
            raise self.fields.error(f"{key} must be two numbers. Write it as in {key} = {example}.")
        own = Fields({key: written}, self.fields.place, [key])
        values = own.numbers(key, least / size, LONGEST / size, self.unit.name, 2)
        self.fields.standard[key] = own.standard[key]
        return [value * size for value in values]

    def _point(self, key: str) -> Point:
        return Point.of(self._pair(key, -LONGEST, "[40, -20]"))

    def _length(self) -> float:
        self._need("length", "50")
        return self.fields.length("length", self.unit) or 0.0

    def _angle(self, key: str, assumed: str) -> float:
        if key not in self.fields:
            self.assumptions.append(assumed)
        return math.radians(self.fields.number(key, -720, 720, "°") or 0)

    def _way(self) -> Point:
        way = Point.polar(1, self._angle("slide_angle", f"{self.name} slides horizontally."))
        return Point(round(way.x, 15) + 0.0, round(way.y, 15) + 0.0)

    def _near(self) -> Point | None:
        return self._point("near") if "near" in self.fields else None

    def _to_and_fro(self, key: str, sign: float = 1.0, may_be_full: bool = True) -> Drive:
        fields = self.fields
        if may_be_full and str(fields.raw(key)).strip().lower() == FULL:
            fields.forbid(["strokes"], f"a full {key} goes to each limit and comes home")
            fields.standard[key] = FULL
            return Drive((0, sign), is_full=True)
        if key == "swing":
            reach = math.radians(fields.number(key, 1, 360, "°") or 0)
        else:
            reach = fields.length(key, self.unit, -LONGEST) or 0.0
            if abs(reach) < SHORTEST:
                raise fields.error("with no travel it would not move. Give the distance that it slides.")
        return Drive.to_and_fro(sign * reach, fields.whole("strokes", 1, _MOST_STROKES) or 1)

    def _pivot(self) -> Joint:
        return Pivot(self.name, self._point("at"))

    def _crank(self) -> Joint:
        fields, (centre,), length = self.fields, self._parents("crank", 1), self._length()
        start = self._angle("start", f"The crank to {self.name} starts pointing to the right.")
        if "rotation" not in fields:
            self.assumptions.append(f"The crank to {self.name} goes clockwise.")
        sign = 1 if fields.word("rotation", ("clockwise", "anticlockwise")) == "anticlockwise" else -1
        fields.one_of("turns", "swing")
        if "swing" in fields:
            return Crank(self.name, centre, length, start, self._to_and_fro("swing", sign))
        fields.forbid(["strokes"], "only a crank with a swing goes to and fro")
        turns = fields.number("turns", 0.005, _MOST_TURNS) or 1
        return Crank(self.name, centre, length, start, Drive((0, sign * turns * TURN), is_turning=True))

    def _pusher(self) -> Joint:
        self._need("travel", "80")
        at, way, drive = self._point("at"), self._way(), self._to_and_fro("travel")
        if drive.stops[1] < 0:
            way, drive = way * -1, Drive.to_and_fro(-drive.stops[1], drive.strokes)
        return Pusher(self.name, at, way, drive)

    def _slider(self) -> Joint:
        (source,), length = self._parents("from", 1), self._length()
        pivot = self.before.get(known_name(self.fields.raw("slide_through"), list(self.before)) or "")
        if isinstance(pivot, Pivot):
            through = pivot.at
            self.fields.standard["slide_through"] = [value / self.unit.size for value in through]
        elif pivot:
            raise self.fields.error(f"slide_through names {pivot.name}, but a slide is fixed. Name a fixed pivot.")
        else:
            through = self._point("slide_through")
        way, near = self._way(), self._near()
        return Slider(self.name, source, length, through, way, near=near, keeps_side=self.fields.flag("keep_side"))

    def _pin(self) -> Joint:
        (first, second), (one, other) = self._parents("from", 2), self._pair("lengths", SHORTEST, "[110, 60]")
        near, keeps_side = self._near(), self.fields.flag("keep_side")
        return Pin(self.name, (first, second), (one, other), near=near, keeps_side=keeps_side)

    def _carried(self) -> Joint:
        fields, (first, second) = self.fields, self._parents("on", 2)
        if "across" not in fields and "travel" not in fields:
            self._need("along", "40")
        along, across = (fields.length(key, self.unit, -LONGEST) or 0.0 for key in ("along", "across"))
        if "travel" not in fields:
            fields.forbid(["strokes"], "only a point with a travel goes to and fro")
        drive = self._to_and_fro("travel", may_be_full=False) if "travel" in fields else None
        return Carried(self.name, (first, second), Point(along, across), drive)
