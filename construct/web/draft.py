"""An exercise as the correcting form holds it: every value as typed text."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Any

from construct.errors import InputError
from construct.families.plate_cam.mechanism import overridden
from construct.motion.segments import MOST_SEGMENTS

Row = dict[str, str]

_TOP = ("title", "units", "method", "divisions")
_CAM = ("rotation", "rpm", "shaft_diameter", "max_pressure_angle", "min_curvature_radius")
_SETTINGS = (*_TOP, *_CAM, "size", "size_is")
_ARM = ("arm_length", "pivot_distance", "pivot_side")
_FOLLOWER = ("kind", "diameter", "face_width", "mounting", "offset", *_ARM)
_SEGMENT = ("motion", "lift", "span", "span_is", "law", "acceleration_ratio", "blend")
_EXTRA_OF_LAW = {"uar": ["acceleration_ratio"], "modified-uv": ["blend"]}
_SIZE_OF_KIND = {"roller": ["diameter"], "spherical": ["diameter"], "flat": ["face_width"]}


@dataclass(frozen=True)
class Draft:
    settings: Row
    followers: list[Row]  # one for each part; its kind is "none" for a diagram alone
    segments: list[Row]
    show: list[str]

    @staticmethod
    def of(data: Mapping[str, Any]) -> "Draft":
        """From an exercise's tables in their standard form, however incomplete."""
        cam = data.get("cam", {})
        size_is = "nearest_approach" if "nearest_approach" in cam else "base_radius"
        settings = {"units": "mm", **data, **cam, "size": cam.get(size_is), "size_is": size_is}
        followers = [overridden(data.get("follower", {}), part) for part in data.get("parts") or [{}]]
        if followers == [{}] and size_is not in cam and data.get("segments"):
            followers = [{"kind": "none"}]
        segments = data.get("segments") or [{"motion": motion} for motion in ("rise", "dwell", "fall", "dwell")]
        return Draft(
            _row(settings, _SETTINGS),
            [_follower_row(each) for each in followers],
            [_segment_row(each) for each in segments],
            list(data.get("show", [])),
        )

    @staticmethod
    def posted(form: Mapping[str, list[str]]) -> "Draft":
        """From the form, in which each row repeats the same names."""

        def rows(names: tuple[str, ...], most: int, what: str) -> list[Row]:
            columns = [form.get(name, []) for name in names]
            if len(columns[0]) > most:
                raise InputError(f"{len(columns[0])} {what} is past the limit of {most}. Use fewer.")
            return [
                {name: "".join(column[index : index + 1]).strip() for name, column in zip(names, columns, strict=True)}
                for index in range(len(columns[0]))
            ]

        settings = {name: "".join(form.get(name, [])[:1]).strip() for name in _SETTINGS}
        followers = rows(_FOLLOWER, len(ascii_lowercase), "parts") or [_follower_row({})]
        return Draft(settings, followers, rows(_SEGMENT, MOST_SEGMENTS, "segments"), form.get("show", []))

    def edited(self, action: str) -> "Draft":
        """After a button such as "add segments" or "remove followers 1"."""
        verb, name, index = [*action.split(), "", "", ""][:3]
        if name not in ("segments", "followers"):
            return self
        rows = [row for place, row in enumerate(getattr(self, name)) if verb != "remove" or str(place) != index]
        if verb == "add":
            rows.append(_segment_row({"motion": "dwell"}) if name == "segments" else dict(rows[-1]))
        if not rows:
            return self
        return replace(self, segments=rows) if name == "segments" else replace(self, followers=rows)

    def tables(self, outline: bool = False) -> dict[str, Any]:
        """As an exercise file would have them. Boxes that the form hides, since they do not apply, are left out."""
        followers = [_follower_table(row) for row in self.followers if row["kind"] != "none"]
        data: dict[str, Any] = _filled(self.settings, _TOP) | {"show": self.show}
        data["cam"] = _filled(self.settings, _CAM if followers else ["rpm"])
        if followers and not outline:
            data["cam"] |= _renamed(self.settings, "size", ("base_radius", "nearest_approach"))
        if followers:
            data |= {"parts": followers} if followers[1:] else {"follower": followers[0]}
        return data if outline else data | {"segments": [_segment_table(row) for row in self.segments]}


def _row(table: Mapping[str, Any], names: tuple[str, ...]) -> Row:
    values = {name: table.get(name) for name in names}
    return {
        name: "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)
        for name, value in values.items()
    }


def _follower_row(table: Mapping[str, Any]) -> Row:
    size = {"diameter": 2 * table["radius"]} if "radius" in table else {}
    mounting = "oscillating" if any(key in table for key in _ARM) else "sliding"
    return _row({**table, **size, "mounting": mounting}, _FOLLOWER)


def _segment_row(table: Mapping[str, Any]) -> Row:
    span_is = "seconds" if "seconds" in table else "angle"
    return _row({**table, "span": table.get(span_is), "span_is": span_is}, _SEGMENT)


def _filled(row: Row, names: Iterable[str]) -> Row:
    return {name: row[name] for name in names if row[name]}


def _renamed(row: Row, name: str, keys: tuple[str, str]) -> Row:
    """A box whose meaning is chosen from a list beside it."""
    return {keys[row[f"{name}_is"] == keys[1]]: row[name]} if row[name] else {}


def _follower_table(row: Row) -> Row:
    table = _filled(row, ["kind", *_SIZE_OF_KIND.get(row["kind"], [])])
    if row["mounting"] != "oscillating":
        return table | _filled(row, ["offset"])
    table.pop("face_width", None)
    # With its side named, an arm that has no lengths yet is refused instead of being taken for a slider.
    return table | (_filled(row, _ARM) or {"pivot_side": "right"})


def _segment_table(row: Row) -> Row:
    stroke = [] if row["motion"] == "dwell" else ["lift", "law", *_EXTRA_OF_LAW.get(row["law"], [])]
    return _filled(row, ["motion", *stroke]) | _renamed(row, "span", ("angle", "seconds"))
