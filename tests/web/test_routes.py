"""What the server takes, refuses and never does."""

import base64
import gzip
import html
import io
import json
import re
import socket
import tempfile
import zlib
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import pytest
from PIL import Image

import construct
from construct.families import build_exercise
from construct.handout import worksheet as worksheets
from construct.library.load import as_toml
from construct.web.app import Lanes, create_app
from construct.web.links import packed, unpacked
from construct.web.workers import Limits, Workers
from tests import samples
from tests.pencil import photo_of, rendered
from tests.pencil.apprentice import sheet_photo
from tests.web.conftest import STATEMENT

LINKAGE = "In a slider crank mechanism the crank OA is 30 mm and the rod AB 100 mm. Plot the locus of its middle."
MARKUP = '"></textarea></title></script><img src=x onerror=alert(1)>{{ 7*7 }}'


def words(response):
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", response.text)).split())


def pasted(page):
    """The exercise that a page's preview leads to."""
    return unpacked(re.search(r'href="own/([^/]+)/index.html"', page)[1])


def send(client, content, name="photo.jpg", **fields):
    return client.post("/check", data={"drawing": (io.BytesIO(content), name), **fields})


def test_it_serves_the_site_compressed_under_a_strict_policy(client):
    response = client.get("/exercises/uniform-velocity/part-b.html", headers={"Accept-Encoding": "gzip"})
    assert "part (b)" in gzip.decompress(response.data).decode()
    policy = response.headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'") and "unsafe" not in policy
    again = client.get("/exercises/uniform-velocity/part-b.html", headers={"If-None-Match": response.headers["ETag"]})
    assert again.status_code == 304
    assert client.get("/lessons", follow_redirects=True).request.path == "/lessons/"


def test_every_bundled_exercise_can_be_sent_to_a_worker(lanes):
    exercises = [construct.load(name) for name in construct.list_exercises()]
    assert lanes.course.run(partial(len, exercises)) == len(exercises) > 50


@pytest.mark.parametrize(
    "path", ["/exercises/x/index.html", "/templates/base.html", "/assets/%2e%2e/lessons/lessons.toml"]
)
def test_only_the_sites_own_names_are_served(client, path):
    response = client.get(path)
    assert response.status_code == 404 and "no such page" in words(response)


def test_an_untouched_statement_keeps_its_own_words(client):
    exercise = pasted(client.post("/paste", data={"statement": STATEMENT}).text)
    assert exercise.problem == STATEMENT
    assert exercise.part().cam.prime_radius == 40


def test_a_statement_with_a_gap_says_so_and_is_not_drawn(client):
    response = client.post("/paste", data={"statement": STATEMENT.replace(" 20 mm in diameter", "")})
    assert "notice warning" in response.text and "own/" not in response.text
    assert 'name="size" value="30"' in response.text


def test_submitted_text_stays_text(client):
    pages = [
        client.post("/paste", data={"statement": f"{STATEMENT} {MARKUP}"}),
        client.post("/paste", data={"statement": STATEMENT, "units": MARKUP, "title": MARKUP, "kind": MARKUP}),
        client.get(f"/own/{packed(samples.exercise(title=MARKUP, problem=MARKUP))}/index.html"),
        client.get(f"/own/{packed({MARKUP: 1})}/index.html"),
        send(client, b"a", exercise=MARKUP),
    ]
    for page in pages:
        assert "<img src=x" not in page.text and "&lt;img src=x" in page.text


@pytest.fixture
def naming_files(tmp_path):
    """Exercises that would load if they were files, since what they name is really there."""
    (tmp_path / "cam.csv").write_text("x,y\n40,0\n0,30\n-30,0\n0,-30\n40,0\n")
    (tmp_path / "logo.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    exercises = [
        {"follower": {"kind": "knife-edge"}, "outline": {"file": str(tmp_path / "cam.csv")}},
        samples.exercise(handout={"logo": str(tmp_path / "logo.svg")}),
    ]
    assert all(len(build_exercise(data, source=tmp_path / "mine.toml").inputs) == 2 for data in exercises)
    return exercises


def test_a_submitted_exercise_cannot_name_a_file(client, naming_files):
    for data in naming_files:
        for response in (
            client.post("/paste", data={"statement": as_toml(data)}),
            client.get(f"/own/{packed(data)}/index.html"),
            client.get(f"/own/{packed(data)}/handout.pdf"),
        ):
            assert "only an exercise saved as a file" in words(response)
            assert 'href="own/' not in response.text


def test_a_sheets_code_cannot_name_a_file(client, naming_files, course, monkeypatch):
    exercise = course.exercises["in-line-roller"]
    monkeypatch.setattr(worksheets, "carried", lambda _: naming_files[0])
    sheet = rendered(worksheets.worksheets_pdf([worksheets.Worksheet(exercise, exercise.part())]))
    assert "only an exercise saved as a file" in words(send(client, photo_of(sheet, exercise)))


def test_an_address_in_a_submission_is_not_fetched(client):
    with socket.create_server(("127.0.0.1", 0)) as trap:
        address = f"http://127.0.0.1:{trap.getsockname()[1]}/a"
        data = samples.exercise("+9 uv 180; -9 uv 180", divisions=2, problem=f'<img src="{address}">')
        assert client.get(f"/own/{packed(data)}/worksheet.pdf").data.startswith(b"%PDF")
        svg = f'<svg xmlns="http://www.w3.org/2000/svg"><image href="{address}"/><use href="{address}"/></svg>'
        for drawing in (svg, f'<!DOCTYPE svg [<!ENTITY a SYSTEM "{address}">]>{svg.replace("<use", "&a;<use")}'):
            assert send(client, drawing.encode(), "cam.svg", exercise="in-line-roller/").status_code < 500
        trap.setblocking(False)
        with pytest.raises(BlockingIOError):
            trap.accept()


def link(text):
    return "1" + base64.urlsafe_b64encode(zlib.compress(text.encode())).decode()


@pytest.mark.parametrize(
    ("token", "message"),
    [
        (packed(samples.exercise())[:-9], "damaged or cut short"),
        ("1é", "damaged or cut short"),
        (link("[1]"), "damaged or cut short"),
        (link("[" * 100_000), "damaged or cut short"),
        (link(json.dumps({"problem": " " * 5_000_000})), "limit of 256 kB"),
        (packed(samples.exercise(divisions=74)), "72"),
    ],
    ids=["cut", "letters", "list", "deep", "large", "divisions"],
)
def test_a_bad_link_is_refused_with_its_cause(client, token, message):
    response = client.get(f"/own/{token}/index.html")
    assert response.status_code == 400 and message in words(response)


def test_the_limits_are_named(client):
    assert "limit of 256 kB" in words(client.post("/paste", data={"statement": "a" * 300_000}))
    assert "limit of 200" in words(client.post("/paste", data={"units": "mm", "motion": ["dwell"] * 201}))
    for path in ("/paste", "/check"):
        large = {"CONTENT_LENGTH": str(52 * 2**20), "CONTENT_TYPE": "multipart/form-data; boundary=x"}
        response = client.post(path, environ_overrides=large)
        assert response.status_code == 413 and "50 MB" in words(response)


def test_a_table_is_checked_against_the_chosen_part_and_is_not_kept(client, course, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    outline = course.exercises["uniform-velocity"].part("b").cam.outline
    table = ("x,y\n" + "".join(f"{x},{y}\n" for x, y in outline)).encode() + b"\n" * 600_000  # so that it is spooled
    right, wrong = (send(client, table, "cam.csv", exercise=f"uniform-velocity/{part}") for part in "ba")
    assert "verdict pass" in right.text and "exercises/uniform-velocity/part-b.html" in right.text
    assert "verdict fail" in wrong.text
    assert right.headers["Cache-Control"] == "no-store" and list(tmp_path.iterdir()) == []
    assert "choose its exercise" in words(send(client, table, "cam.csv"))
    assert "No file was sent" in words(client.post("/check"))


def check_link(client, page):
    """The exercise that the page for checking has chosen, once an exercise's own link to it is followed."""
    link = re.search(r'href="\.\./\.\./(check\?[^"]+)"', client.get(page).text)[1]
    return re.search(r'<option value="([^"]+)" selected>', client.get(f"/{link}").text)[1]


def test_an_exercise_leads_to_a_check_of_itself_even_if_it_was_pasted(client):
    assert check_link(client, "/exercises/uniform-velocity/part-b.html") == "uniform-velocity/b"
    data = samples.exercise()
    page = f"own/{packed(data)}/index.html"
    table = "x,y\n" + "".join(f"{x},{y}\n" for x, y in build_exercise(data).part().cam.outline)
    response = send(client, table.encode(), "cam.csv", exercise=check_link(client, f"/{page}"))
    assert "verdict pass" in response.text and f'href="{page}"' in response.text
    assert "damaged or cut short" in words(send(client, table.encode(), "cam.csv", exercise="own/1abc/"))


def test_advice_names_the_pages_boxes_and_no_command(client):
    Image.new("L", (900, 1200), 250).save(blank := io.BytesIO(), "PNG")
    answers = {
        "Not on a worksheet?": send(client, blank.getvalue()),
        "touch it in the picture": send(client, blank.getvalue(), exercise="in-line-roller/"),
        "the box “Dots to the inch”": send(client, blank.getvalue(), exercise="in-line-roller/", dpi="20"),
        "Choose its form below": client.post("/paste", data={"statement": LINKAGE}),
    }
    for cure, response in answers.items():
        advice = words(response).split("send each in turn")[-1]
        assert cure in advice and not re.search(r"--\w|construct (check|new|list)", advice)


def test_a_step_left_out_of_a_right_drawing_is_linked(client, course):
    exercise = course.exercises["in-line-roller"]
    titles = [step.title for step in construct.steps(exercise)]
    rollers = 1 + titles.index("Draw the rollers")
    response = send(client, sheet_photo(exercise, omit=[rollers]))
    assert "verdict pass" in response.text and f"Go to step {rollers}" in response.text


def test_with_the_workers_full_it_says_try_again_and_still_serves_pages(course, lanes):
    full = Workers(Limits(1, 0, patience=1, seconds=1))
    client = create_app(course, Lanes(lanes.course, full, full)).test_client()
    with full.turn():
        for response in (send(client, b"photo"), client.post("/paste", data={"statement": STATEMENT})):
            assert response.status_code == 503 and "try again" in words(response) and response.headers["Retry-After"]
        for path in ("/paste", "/check", "/assets/css/base.css", "/exercises/first-diagram/"):
            assert client.get(path).status_code == 200


def test_forty_at_once_each_get_their_own_answer(home):
    def lift_drawn(lift):
        form = urlencode({"statement": STATEMENT.replace("25 mm", f"{lift} mm")}).encode()
        with build_opener(ProxyHandler({})).open(home + "paste", form) as response:
            return construct.solve(pasted(response.read().decode())).lift

    with ThreadPoolExecutor(40) as students:
        assert list(students.map(lift_drawn, range(5, 45))) == list(range(5, 45))
