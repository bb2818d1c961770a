"""TOML as people type it: smart quotes, words without quotes, units after numbers and decimal commas."""

import re
import tomllib
from typing import Any

from construct.errors import InputError

_SPACES = str.maketrans(dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " ") | {"\u200b": None})
_SMART_QUOTES = str.maketrans(dict.fromkeys("“”„«»", '"') | dict.fromkeys("‘’‚", "'"))
_HEADER = re.compile(r"(\[\[?) *([A-Za-z]+) *(\]\]?) *(?:#.*)?")
_PAIR = re.compile(r"([A-Za-z][\w -]{0,60})=(.*)")
_LONG_QUOTE = re.compile(r"[\"“”]{3}|['‘’]{3}")
_QUOTED = re.compile(r"[\"“”„«](.*?)[\"“”»] *(?:#.*)?|['‘’‚](.*?)['‘’] *(?:#.*)?")
_LISTS = ("segment", "segments", "part", "parts")


def parse_toml(text: str) -> dict[str, Any]:
    """The tables of an exercise file. A line that is valid TOML keeps its meaning."""
    try:
        # [[Segments]] among [[segments]] is valid, but would start a second list.
        if not re.search(r"(?m)^[ \t]*\[\[ *[a-z]*[A-Z]", text) and _is_valid(text):
            return tomllib.loads(text)
        return tomllib.loads(_mended(text))
    except (ValueError, RecursionError) as error:
        reason = error if isinstance(error, tomllib.TOMLDecodeError) else "a value is too long or too deep"
        raise InputError(f'not valid TOML: {reason}. Mend that line; it should look like law = "shm".') from None


def is_toml(text: str) -> bool:
    """Whether text of unknown kind is an exercise file, and not a problem in words."""
    table = r"\[\[? *(?:segments?|outline) *\]|(?:segments|outline(?:\.\w+)?) *= *[\[{\"']"
    return bool(re.search(rf"(?im)^[ \t]*(?:{table}|\[ *(?:cam|follower) *\].*\n\s*\w+ *=)", text))


def _is_valid(text: str) -> bool:
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return False
    return True


def _mended(text: str) -> str:
    """Line for line, so that an error still names the right one."""
    lines, in_long_text = [], False
    for line in text.split("\n"):
        quotes = 0 if line.lstrip().startswith("#") and not in_long_text else len(_LONG_QUOTE.findall(line))
        if quotes:
            line = _LONG_QUOTE.sub(lambda found: found[0].translate(_SMART_QUOTES), line)
        elif not in_long_text:
            line = _mended_line(line.translate(_SPACES).strip())
        in_long_text ^= quotes % 2 == 1
        lines.append(line)
    return "\n".join(lines)


def _mended_line(line: str) -> str:
    if (header := _HEADER.fullmatch(line)) and len(header[1]) == len(header[3]):
        name = header[2].lower()
        return f"[[{name.removesuffix('s')}s]]" if name in _LISTS else f"{header[1]}{name}{header[3]}"
    pair = _PAIR.fullmatch(line)
    if pair is None:
        return line if line.isascii() or line[0] not in "“‘{" else line.translate(_SMART_QUOTES)
    key, value = "_".join(pair[1].split()), pair[2].strip()
    if not value or _is_valid(f"key = {value}"):
        return f"{key} = {value}"
    if value[0] in "[{":
        return f"{key} = {value.translate(_SMART_QUOTES)}"
    if quoted := _QUOTED.fullmatch(value[:25_000]):
        words = quoted[1] or quoted[2] or ""
    elif value[0] in "\"'#" or "=" in value.split("#")[0]:
        return line  # a quote left open, or two keys on a line: a guess could hide a value
    else:
        words = value.split("#")[0].strip()
    escaped = words.replace("\\", "\\\\").replace('"', '\\"')
    return f'{key} = "{escaped}"'
