import io
import struct
import subprocess
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cv2
import numpy as np
import pytest
from PIL import Image

import construct
from construct.check.checker import check_bytes
from construct.check.ink.pictures import load_picture
from construct.check.options import Options
from construct.check.photos.checking import check_picture
from construct.handout.worksheet import sheet_record
from tests.pencil import Shot, photo_of, plain_photo, worksheet_photo
from tests.pencil.cams import design_of, mistaken, xy
from tests.pencil.plotter import STYLES, plotted
from tests.pencil.student import spaced
from tests.pencil.trials import outcome, trial

FORMAT_1 = Path(__file__).parent / "format-1"
SHOTS = [
    Shot(pixels=1280, quality=60, tilt=24, quarters=1),
    Shot(pixels=1600, curl=4, shadow=0.45, quarters=3, exif=True),
    Shot("png", pixels=1600, thumb=1, quarters=2),
    Shot("scan-pdf"),
]


@pytest.mark.parametrize(
    ("seed", "plain"), [*((seed, False) for seed in (0, 2, 4, *range(1, 26, 2))), *((s, True) for s in (0, 1, 2, 5))]
)
def test_a_quick_part_of_the_benchmark(seed, plain):
    found = outcome(trial(seed, plain, SHOTS[seed // 2 % 4]))
    if found.trial.mistake:
        assert found.verdict == "fail"
        assert found.named, found.codes
    else:
        assert found.verdict == "pass"
        assert found.misreading < (0.6 if plain else 0.3)


def ruled(printed, name, style, plain=False, mistake=None, share=1.0, size=1.0):
    page, exercise = printed(name)
    right, centre = design_of(exercise, exercise.part()), sheet_record(exercise, exercise.part())["centre"]
    drawn = mistaken(right, mistake, np.random.default_rng(1))
    line = xy(spaced(drawn.outline())) * size
    lines = line[: int(share * len(line))] if share else None, xy(drawn.pitch()[0]) * size
    decoy = xy(right.outline()) if mistake or 0 < share < 1 else None
    page = np.full_like(page, 255) if plain else page
    return plotted(page, (210, 297), centre, *lines, drawn.base * size, drawn.roller * size, STYLES[style], 0, decoy)


@pytest.mark.parametrize(
    ("name", "style", "plain"),
    [
        ("sudden-drop", "clean", False),
        ("undercut", "heavy base", False),
        ("offset-roller", "thin", False),
        ("in-line-roller", "squared", True),
    ],
)
def test_right_drawings_pass_in_other_styles(printed, check, name, style, plain):
    found = check(ruled(printed, name, style, plain), exercise=name if plain else None)
    assert (found["status"], found["verdict"], found["codes"]) == (0, "pass", [])
    assert found["max_error"] < 0.4


def test_the_right_answer_among_the_construction_lines_is_not_taken(printed, check):
    found = check(ruled(printed, "simple-harmonic", "barely heavier", mistake="wrong-law"))
    assert (found["status"], found["codes"]) == (1, ["wrong-law"])
    assert found["figures"]["diagram"]["status"] == "not attempted"


@pytest.mark.parametrize("share", [0, 0.7])
def test_an_outline_that_is_not_lined_in_is_unfinished(printed, check, share):
    found = check(ruled(printed, "simple-harmonic", "ordinary", share=share))
    assert (found["verdict"], found["codes"]) == ("fail", ["incomplete"])


def test_plain_paper_fits_no_size(printed, check):
    small = ruled(printed, "in-line-roller", "ordinary", plain=True, size=0.9)
    assert check(small, exercise="in-line-roller")["codes"] == ["wrong-size"]
    assert check(small, "--scale", "9:10", exercise="in-line-roller")["verdict"] == "pass"


def test_a_centre_that_no_circle_shows_can_be_given(check):
    exercise = construct.load("sudden-drop")
    outline = xy(design_of(exercise, exercise.part()).outline() * 1j)
    page = np.full((2376, 1680), 255, np.uint8)
    cv2.polylines(page, [((outline * (1, -1) + (90, 170)) * 8).astype(np.int32)], True, 40, 3, cv2.LINE_AA)
    Image.fromarray(page).save(scan := io.BytesIO(), "PNG", dpi=(203.2, 203.2))
    assert check(scan.getvalue(), "--centre", "90,170", exercise="sudden-drop")["verdict"] == "pass"
    assert check(scan.getvalue(), "--centre", "94,170", exercise="sudden-drop")["verdict"] == "fail"
    blank = check(plain_photo(exercise, "blank").content, exercise="sudden-drop")
    assert (blank["status"], blank["verdict"]) == (2, "unreadable")


def test_a_shrunken_sheet_is_allowed_for(printed, check):
    found = check(photo_of(*printed("in-line-roller"), printed=0.92))
    assert found["verdict"] == "pass"
    assert "92%" in found["notes"][0]


def test_a_shrunken_sheet_with_no_edges_in_view_is_asked_about(printed, check):
    page, exercise = printed("in-line-roller")
    scan = Image.open(io.BytesIO(photo_of(page, exercise, printed=0.9, shot=Shot("scan-png"))))
    scan.crop((50, 40, scan.width - 50, scan.height - 40)).save(cropped := io.BytesIO(), "JPEG", quality=90)
    assert "--bar" in check(cropped.getvalue())["advice"]
    assert check(cropped.getvalue(), "--bar", "90")["verdict"] == "pass"


def test_a_diagram_alone_carries_the_verdict(printed, check):
    found = check(photo_of(*printed("simple-harmonic"), figures=("diagram",)))
    assert (found["verdict"], found["figures"]["cam"]["status"]) == ("pass", "not attempted")
    assert check(photo_of(*printed("first-diagram"), "wrong-angles"))["codes"] == ["wrong-angles"]


def test_construction_that_strays_into_an_empty_frame_is_not_a_diagram(printed, check):
    page, exercise = printed("flat-face")
    page, centre = page.copy(), complex(*sheet_record(exercise, exercise.part())["centre"])
    lines = [[0, 150 * 1j ** (at / 6)] for at in range(24)] + [[-50 - 140j, 10 - 100j], [-10 - 100j, 70 - 140j]]
    for line, grey, width in (
        *((each, 130, 1) for each in lines),
        (design_of(exercise, exercise.part()).outline(), 60, 4),
    ):
        cv2.polylines(page, [(xy(centre + np.conj(line)) * 10).astype(np.int32)], False, grey, width, cv2.LINE_AA)
    found = check(cv2.imencode(".jpg", page)[1].tobytes())
    assert (found["verdict"], found["figures"]["diagram"]["status"]) == ("pass", "not attempted")


def test_a_read_back_sheet_is_checked_by_its_diagram(printed, check):
    page, exercise = printed("eccentric-disc")
    frame, programme = sheet_record(exercise, exercise.part())["diagram"], exercise.part().programme
    turn = np.linspace(0, 1, 300)
    for share, verdict in ((1, "pass"), (0.85, "fail")):
        curve = np.column_stack([turn * frame["width"], -share * programme.lift(turn * 2 * np.pi)]) + frame["origin"]
        drawn = cv2.polylines(page.copy(), [(curve * 10).astype(np.int32)], False, 70, 3, cv2.LINE_AA)
        assert check(cv2.imencode(".jpg", drawn)[1].tobytes())["verdict"] == verdict


def test_both_pages_of_a_scan_count(printed, check):
    pages = []
    for number, mistake in ((1, None), (2, "wrong-lift")):
        photo = worksheet_photo(*printed("offset-roller", number), mistake, number=number)
        pages.append(Image.open(io.BytesIO(photo.content)))
    pages[1].save(scan := io.BytesIO(), "PDF", save_all=True, append_images=pages[:1], resolution=170)
    figures = check(scan.getvalue())["figures"]
    assert (figures["cam"]["status"], figures["diagram"]["status"]) == ("pass", "fail")


@pytest.mark.parametrize("harm", ["blurred", "tiny", "cut"])
def test_a_picture_that_cannot_be_trusted_is_unreadable(check, harm):
    photo = cv2.imread(str(FORMAT_1 / "right.jpg"))
    photo = {"blurred": cv2.GaussianBlur(photo, (0, 0), 4), "tiny": photo[::4, ::4], "cut": photo[:800]}[harm]
    found = check(cv2.imencode(".jpg", photo)[1].tobytes())
    assert (found["status"], found["verdict"], found["score"]) == (2, "unreadable", None)
    assert found["advice"] in found["error"]


def test_a_thumb_on_the_corner_by_the_code_does_no_harm(printed, check):
    page, exercise = printed("in-line-roller")
    assert check(photo_of(cv2.circle(page.copy(), (1980, 120), 160, 90, -1), exercise))["verdict"] == "pass"


def test_a_mirrored_photo_of_a_worksheet_is_not_a_mistake(check):
    assert check(cv2.imencode(".jpg", cv2.imread(str(FORMAT_1 / "right.jpg"))[:, ::-1])[1].tobytes())["status"] == 0


def test_checks_in_threads_agree():
    contents = [(FORMAT_1 / name).read_bytes() for name in ("right.jpg", "blank.pdf")] * 2
    with ThreadPoolExecutor(4) as pool:
        found = [each.as_dict() for each in pool.map(check_bytes, contents)]
    assert found[:2] == found[2:]
    assert [each["verdict"] for each in found[:2]] == ["pass", "fail"]


def test_a_function_may_choose_the_exercise_by_the_code():
    picture = load_picture((FORMAT_1 / "right.jpg").read_bytes())

    def refuse(code):
        raise LookupError(code.student_id)

    with pytest.raises(LookupError, match="17"):
        check_picture(picture, refuse, Options())
    top = load_picture(cv2.imencode(".png", picture.grey[:800])[1].tobytes())
    result = check_picture(top, lambda code: construct.load("flat-face"), Options())
    assert (result.verdict, result.code.class_id) == ("unreadable", "k3f9")


def png_claiming(width, height):
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    return (
        b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)) + chunk(b"IDAT")
    )


@pytest.mark.parametrize(
    ("name", "make", "words"),
    [
        ("empty.jpg", lambda: b"", "empty"),
        ("words.jpg", lambda: b"not a picture", "JPEG, PNG, HEIC or PDF"),
        ("cut.jpg", lambda: (FORMAT_1 / "right.jpg").read_bytes()[:40_000], "cut short"),
        ("cut.heic", lambda: (FORMAT_1 / "wrong-lift.heic").read_bytes()[:9000], "cut short"),
        ("cut.pdf", lambda: (FORMAT_1 / "blank.pdf").read_bytes()[:3000], "cut short"),
        ("vast.png", lambda: png_claiming(11_000, 11_000), "120 megapixels"),
        ("heavy.jpg", lambda: b"\xff\xd8\xff" + bytes(50 * 1024**2), "50 MB"),
    ],
)
@pytest.mark.filterwarnings("ignore::PIL.Image.DecompressionBombWarning")
def test_bad_files_are_refused(check, name, make, words):
    found = check(make(), name=name)
    assert (found["status"], "verdict" in found) == (2, False)
    assert name in found["error"]
    assert words in found["error"]


def test_checking_a_photo_imports_nothing_that_draws():
    code = "import sys; from construct.cli import main; assert main() == 0; print(*sys.modules, file=sys.stderr)"
    command = [sys.executable, "-c", code, "check", FORMAT_1 / "right.jpg", "--json"]
    modules = subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()
    assert not {"matplotlib", "jinja2", "weasyprint", "ezdxf"} & set(modules)
