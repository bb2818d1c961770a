"""Worksheets as printers and scanners leave them."""

import io

import numpy as np
import pytest
from PIL import Image

from tests.pencil import Shot, on_letter, worksheet_photo
from tests.pencil.camera import take
from tests.pencil.student import DOTS


def drawn_on(page, exercise, mistake=None, number=1):
    """A flat picture of the page with the work on it."""
    scan = worksheet_photo(page, exercise, mistake, number=number, shot=Shot("scan-png")).content
    return Image.open(io.BytesIO(scan))


@pytest.mark.parametrize(
    ("from_top", "shot", "mistake"),
    [(8.8, Shot(pixels=2400, tilt=12), None), (0, Shot("scan-png"), None), (8.8, Shot("scan-pdf"), "wrong-lift")],
    ids=["centred", "from the top", "wrong"],
)
def test_an_a4_sheet_printed_at_actual_size_on_letter_is_read(printed, check, from_top, shot, mistake):
    work = np.asarray(drawn_on(*printed("in-line-roller"), mistake).resize((210 * DOTS, 297 * DOTS), Image.LANCZOS))
    found = check(take(on_letter(work, from_top, 4.2), shot, np.random.default_rng(0)))
    assert (found["verdict"], found["codes"]) == (("fail", [mistake]) if mistake else ("pass", []))


def test_every_page_of_a_tiff_is_read(printed, check):
    cam, diagram = (drawn_on(*printed("offset-roller", at), slip, at) for at, slip in ((1, None), (2, "wrong-lift")))
    Image.new("L", (850, 1100), 255).save(scan := io.BytesIO(), "TIFF", save_all=True, append_images=[diagram, cam])
    found = check(scan.getvalue())
    assert (found["figures"]["cam"]["status"], found["figures"]["diagram"]["status"]) == ("pass", "fail")
    assert "Of the 3 pages" in found["notes"][-1]


@pytest.mark.parametrize(("mistake", "verdict"), [(None, "pass"), ("wrong-direction", "fail")])
def test_a_worksheet_cropped_to_its_cam_and_its_code_is_checked_as_plain_paper(printed, check, mistake, verdict):
    scan = drawn_on(*printed("simple-harmonic"), mistake)
    scan.crop((0.09 * scan.width, 0, 0.9 * scan.width, 0.74 * scan.height)).save(cropped := io.BytesIO(), "PNG")
    found = check(cropped.getvalue())
    assert (found["verdict"], found["size_checked"]) == (verdict, False)
    assert "checked as plain paper" in found["notes"][0]
