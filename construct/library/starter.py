"""A commented exercise file for a user to edit."""

import re
from pathlib import Path

from construct.errors import InputError, quoted, suggestion
from construct.families import USUAL_FAMILY, family_of
from construct.formats.typed_toml import parse_toml
from construct.library.load import bundled

_TEMPLATE = Path(__file__).with_name("starter.toml")


def starter(name: str | None = None) -> str:
    """The general template, or a bundled exercise with comments."""
    template = _TEMPLATE.read_text(encoding="utf-8")
    if name is None:
        return template
    course = bundled()
    path = course.get(name) or next((path for path in course.values() if path.stem == name), None)
    if path is None:
        hint = suggestion(name, course)
        raise InputError(f"{quoted(name)} is not a bundled exercise. {hint}")
    # The wording and grading belong to the bundled numbers, and would go stale as these are edited.
    text = re.sub(
        r'^(problem = """.*?"""|topic = .*?|level = .*?)\n', "", path.read_text(encoding="utf-8"), flags=re.M | re.S
    )
    if (family := family_of(parse_toml(text))) is not USUAL_FAMILY:
        return "\n".join(
            [template.splitlines()[0], f"# The manual has the other keys for {family.title.lower()}.", text]
        )
    comments = dict(re.findall(r"^(?:# )?(\w+) = .*?  (# .*)$", template, re.MULTILINE))
    lines = [
        f"{line:<30}  {comments.pop(key)}" if (key := line.split(" = ")[0]) in comments else line
        for line in text.splitlines()
    ]
    return "\n".join([template.splitlines()[0], *lines, ""])
