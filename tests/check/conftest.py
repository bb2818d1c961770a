import json
from functools import cache

import pytest

import construct
from construct.handout.worksheet import Worksheet, worksheets_pdf
from tests.pencil import rendered


@cache
def _printed(name, number=1, paper="A4", part=None):
    exercise = construct.load(name)
    return rendered(worksheets_pdf([Worksheet(exercise, exercise.part(part))], paper), number - 1), exercise


@pytest.fixture
def printed():
    """A page of a bundled exercise's worksheet, and the exercise."""
    return _printed


@pytest.fixture
def check(run, tmp_path):
    """Run `check --json` on some content, and give its JSON with the exit status and the mistakes' codes."""

    def command(content, *arguments, exercise=None, name="drawing"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        status, output, error = run("check", *([exercise] if exercise else []), path, "--json", *arguments)
        found = json.loads(output) if output else {}
        return found | {"status": status, "error": error, "codes": [m["code"] for m in found.get("mistakes", [])]}

    return command
