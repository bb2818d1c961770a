"""Pasting a problem and sending a photo, in Chromium against a real server."""

import io

import pypdfium2
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.pencil import photo_of
from tests.site.browsing import PHONE, TALL_PHONE, barriers, chromium, visitor
from tests.web.conftest import STATEMENT


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def visit(browser, home):
    with visitor(browser, home) as visit:
        yield visit


def paste(page, statement):
    page.get_by_label("The problem").fill(statement)
    page.click("text=Read it")
    page.wait_for_selector(".draft")


def test_a_pasted_problem_is_corrected_and_leads_to_the_player_and_the_pdf(visit, home):
    page = visit("paste", PHONE)
    assert barriers(page) == []
    paste(page, STATEMENT)
    assert "minimum radius of 30 mm" in page.locator(".statement .used").all_inner_texts()
    assert [page.input_value(f"[name={name}]") for name in ("size", "kind", "diameter")] == ["30", "roller", "20"]
    assert barriers(page) == []

    page.locator("[name=lift]").first.fill("28")
    expect(page.locator("#outcome")).to_contain_text("does not come back to its start")
    page.locator("[name=lift]").nth(2).fill("28")
    expect(page.locator("#outcome:not([inert]) figure")).to_have_count(2)
    with page.expect_navigation():
        page.click("text=Draw it step by step")
    expect(page.locator(".problem")).to_contain_text("rises 28 mm in 120°")
    expect(page.locator(".problem")).not_to_contain_text("25 mm")
    page.click("[data-do=next]")
    page.click("[data-do=next]")
    expect(page.locator(".step.current")).to_contain_text("28 mm high")

    pdf = page.request.get(page.get_by_role("link", name="Handout").evaluate("link => link.href")).body()
    assert "rises 28 mm" in " ".join(pypdfium2.PdfDocument(io.BytesIO(pdf))[0].get_textpage().get_text_range().split())


def test_the_form_works_from_nothing_and_without_scripts(visit):
    page = visit("paste", java_script_enabled=False)
    paste(page, "")
    page.select_option("[name=kind]", "none")
    page.click("[aria-label='Remove segment 2']")
    expect(page.locator(".segment")).to_have_count(3)
    for row in (0, 1):
        segment = page.locator(".segment").nth(row)
        segment.locator("[name=lift]").fill("12,5")
        segment.locator("[name=span]").fill("100")
        segment.locator("[name=law]").select_option("cycloidal")
    page.locator("[name=span]").first.press("Enter")
    page.click("text=Draw it step by step")
    expect(page.locator(".problem")).to_contain_text("falls 12.5 mm in 100° with cycloidal motion; dwells for 160°")


def test_the_example_can_be_drawn(visit):
    page = visit("paste")
    page.click("text=Use the example")
    page.click("text=Read it")
    expect(page.locator("text=Draw it step by step")).to_be_visible()


def test_a_linkage_is_typed_in_rows_whose_boxes_follow_each_joints_kind(visit):
    page = visit("paste", PHONE)
    page.click("button:text('Linkages')")
    expect(page.locator("#outcome figure")).to_have_count(1)
    assert barriers(page) == []
    count = page.locator(".joint").count()
    page.click("text=Add a joint")
    expect(page.locator(".joint")).to_have_count(count + 1)
    joint = page.locator(".joint").last
    joint.get_by_label("Kind").select_option("Point on a link")
    expect(joint.locator("[name='at.0']")).to_be_hidden()
    for name, typed in {"name": "R", "on.0": "A", "on.1": "B", "along": "-12,5"}.items():
        joint.locator(f"[name='{name}']").fill(typed)
    page.fill("[name=trace]", "P, R")
    expect(page.locator("#outcome:not([inert]) figure")).to_have_count(1)
    page.click("text=Draw it step by step")
    expect(page.locator(".problem")).to_contain_text("12.5 mm")
    expect(page.locator(".measure")).to_contain_text("Locus of R")


def upload(content, name="photo.jpg"):
    return {"name": name, "mimeType": "image/jpeg", "buffer": content}


def test_a_photo_from_the_camera_is_checked_and_leads_to_the_step_to_redo(visit, worksheet):
    page = visit("check", PHONE, refusals=[400])
    camera = page.locator("[type=file][capture=environment]")
    camera.set_input_files(upload(b"not a photo"))
    expect(page.locator("#outcome")).to_contain_text("not a picture that can be read")
    camera.set_input_files(upload(photo_of(*worksheet)))
    expect(page.locator(".verdict.pass")).to_be_visible()
    camera.set_input_files(upload(photo_of(*worksheet, "wrong-direction")))
    expect(page.locator(".mistakes")).to_contain_text("wrong way")
    assert barriers(page) == []
    redo = page.inner_text(".redo h2").split(". ", 1)[1]
    page.click("text=Go to step")
    expect(page.locator(".step.current h2")).to_have_text(redo)


def test_a_centre_that_cannot_be_found_is_touched_and_sent_with_the_resolution(visit):
    page = visit("check?exercise=in-line-roller/", TALL_PHONE)
    Image.new("L", (900, 1200), 250).save(blank := io.BytesIO(), "PNG")
    page.fill("[name=dpi]", "150")
    page.locator("[type=file]").last.set_input_files(upload(blank.getvalue()))
    expect(page.locator(".centring button")).to_be_in_viewport(ratio=1)
    box = page.locator(".centring .picture").bounding_box()
    page.touchscreen.tap(box["x"] + 0.25 * box["width"], box["y"] + 0.6 * box["height"])
    page.evaluate("() => { const real = fetch; fetch = (to, sent) => real(to, (window.sent = sent)) }")
    page.click("text=Check from this centre")
    centre, dpi = page.evaluate("['centre_at', 'dpi'].map((name) => sent.body.get(name))")
    assert ([float(share) for share in centre.split(",")], dpi) == (pytest.approx([0.25, 0.6], abs=0.01), "150")
    expect(page.locator("#outcome")).to_contain_text("cannot be checked")
