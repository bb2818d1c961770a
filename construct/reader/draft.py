"""A reading as an exercise file, with a comment in the place of each value that is missing."""

import textwrap
from typing import Any

import tomlkit
from tomlkit.items import AoT, Array, Item, Table

from construct.errors import quoted
from construct.motion.laws import LAWS
from construct.problem.exercise import FORMAT
from construct.reader.reading import Reading

_TABLES = ("cam", "follower", "load", "lifts", "outline", "curve")
_HINTS = {
    "lift": "how far the follower goes",
    "angle": "in degrees; or give seconds",
    "length": "how far the cam travels",
    "law": ", ".join(f'"{name}"' for name in LAWS),
    "base_radius": "to the cam's surface; or give nearest_approach",
    "arm_length": "from the pivot to the follower",
    "pivot_distance": "from the cam centre to the pivot",
    "motion": '"rise", "fall" or "dwell"; one [[segments]] table for each',
}


def exercise_file(reading: Reading) -> str:
    document = tomlkit.document()
    for problem in reading.problems:
        for line in textwrap.wrap(f"To do: {problem}", 100):
            document.add(tomlkit.comment(line))
    document["format"] = FORMAT
    for key, value in reading.data.items():
        if key == "problem":
            document[key] = tomlkit.string(value, multiline="\n" in value)
        elif key == "assumptions":
            document[key] = tomlkit.item(value).multiline(True)
        elif key not in (*_TABLES, "segments", "parts"):
            document[key] = value
    for name in _TABLES:
        if (table := _table(reading.data.get(name, {}), name, reading)).value.body:
            document[name] = table
    awaited: list[dict[str, Any]] = [{}] if "segments.0.motion" in reading.missing else []
    for name, tables in (("segments", reading.data.get("segments", awaited)), ("parts", reading.data.get("parts"))):
        if tables:
            document[name] = AoT([_table(values, f"{name}.{index}", reading) for index, values in enumerate(tables)])
    return tomlkit.dumps(document)


def _table(values: dict[str, Any], place: str, reading: Reading) -> Table:
    table = tomlkit.table()
    for key, value in values.items():
        table[key] = _in_rows(value) if isinstance(value, list) else value
    for given in reading.givens:
        words = " and ".join(quoted(" ".join(each.text.split())) for each in given.words)
        key = given.key.removeprefix(f"{place}.")
        item = table if given.key == place else table.item(key) if key in values else None
        if words and isinstance(item, Item):
            item.comment(f"from {words}")
    for owner, _, key in (each.rpartition(".") for each in dict.fromkeys(reading.missing)):
        if owner == place:
            table.add(tomlkit.comment(f"{key} = ?  {_HINTS.get(key, '')}".strip()))
    return table


def _in_rows(values: list[Any]) -> Array:
    """Points or circles, one to a line."""
    rows = tomlkit.array()
    rows.extend(values)
    return rows.multiline(True)
