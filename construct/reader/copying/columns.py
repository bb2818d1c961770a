"""Two columns that were copied one after the other, put side by side again."""

import re

from construct.reader.reading import Reading

_VALUE = re.compile(r"[=:]? ?Ø?\d[\d.,/]{0,6} ?(?:°|mm|cm|in\.?|deg\w*|r\.?p\.?m\.?|s|sec)?")
_RANGE = re.compile(r"\W{0,2}\d{1,3}°? ?(?:-|to) ?\d{1,3}°?:?")
_MOTION = re.compile(r"(?i)\b(?:ris|lift|dwell|fall|return|rest|drop|descen)")
_LEAST_ROWS = 3
_LONGEST_NAME = 45  # characters


def side_by_side(lines: list[str], reading: Reading) -> list[str]:
    """Names and then their values, or ranges of angles and then their motions."""
    for start, count in _runs(lines, _VALUE):
        names = lines[max(0, start - count) : start]
        if len(names) == count and all(map(_is_a_name, names)):
            return _joined(lines, start - count, count, reading)
    for start, count in _runs(lines, _RANGE):
        motions = lines[start + count : start + 2 * count]
        if len(motions) == count and all(_MOTION.search(line) and "°" not in line for line in motions):
            return _joined(lines, start, count, reading)
    return lines


def _runs(lines: list[str], pattern: re.Pattern[str]) -> list[tuple[int, int]]:
    """Where each run of such lines starts, and its length."""
    marks = "".join("x" if pattern.fullmatch(line) else " " for line in lines)
    return [(found.start(), len(found[0])) for found in re.finditer(f"x{{{_LEAST_ROWS},}}", marks)]


def _is_a_name(line: str) -> bool:
    return 0 < len(line) <= _LONGEST_NAME and not re.search(r"\d|\.$", line)


def _joined(lines: list[str], start: int, count: int, reading: Reading) -> list[str]:
    rows = [f"{lines[row]} {lines[row + count]};" for row in range(start, start + count)]
    reading.warnings.append(
        f'Two columns were copied one after the other. They are paired in order, from "{rows[0][:-1]}".'
    )
    return [*lines[:start], *rows, *lines[start + 2 * count :]]
