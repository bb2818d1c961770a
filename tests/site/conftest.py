import pytest

import construct
from construct.families import build_exercise
from construct.files import write_files
from construct.website.contents import assets, makers
from construct.website.course import Course
from tests import samples
from tests.site.browsing import chromium, visitor

BUNDLED = ["first-diagram", "uniform-velocity", "offset-roller", "eccentric-disc", "oscillating-roller", "undercut"]
BUNDLED += ["table-of-lifts", "cycloidal-motion", "cycloid", "offset-slider"]
MARKUP = '</script></title><img src=x onerror="alert(1)">{{ 7 * 7 }}'


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """A site without its downloads, which are slow to make."""
    marked_up = samples.exercise(title=MARKUP, problem=MARKUP, topic=MARKUP[:40], units="in", cam={"base_radius": 2})
    marked_up["segments"] = samples.motion("+1.25 uv 180; -1.25 uv 180")
    course = Course.of([*map(construct.load, BUNDLED), build_exercise(marked_up, "inches")])
    folder = tmp_path_factory.mktemp("site") / "a sub-path"
    write_files((folder / name, path.read_bytes()) for name, path in assets().items())
    write_files((folder / name, make()) for name, make in makers(course).items() if name.endswith(".html"))
    return folder


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def visit(browser, folder):
    with visitor(browser, folder.as_uri() + "/") as visit:
        yield visit
