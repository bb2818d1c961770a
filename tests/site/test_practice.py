"""Practice and typed measurements, in Chromium."""

import math

import pytest
from playwright.sync_api import expect

import construct
from tests.site.browsing import PHONE

ROLLER = "exercises/offset-roller/index.html"


def answer(page, typed):
    page.fill("[name=ordinate]", typed)
    page.keyboard.press("Enter")
    return " ".join(page.inner_text(".verdict").split())


def on_screen(page, point):
    """Where a point of the drawing is."""
    a, e, f = page.evaluate("""() => {
        const { a, e, f } = document.querySelector(".player .board .sheet").getScreenCTM();
        return [a, e, f];
    }""")
    return e + a * point[0], f + a * point[1]


def test_typed_ordinates_are_judged_before_the_step_is_shown(visit):
    page = visit(ROLLER + "#practise-5")
    assert page.locator(".player .board .new").count() == 0
    expect(page.locator(".step.current .instruction")).to_be_hidden()
    assert "2.68" not in page.inner_text(".stations")
    assert "type a number" in answer(page, "three")
    # 20 (1 − cos 30°), 20 (1 − cos 60°) and so on
    replies = []
    for typed in ("2,7", "10.8 mm", "18.9", "30", "40"):
        replies.append(answer(page, typed))
        page.keyboard.press("Enter")
    assert replies == [
        "Spot on. The lift is 2.7 mm.",
        "Close enough: 0.8 mm too much. The lift is 10 mm.",
        "Not quite: 1.1 mm too little. The lift is 20 mm.",
        "Spot on. The lift is 30 mm.",
        "Not quite: 2.7 mm too much. The lift is 37.3 mm.",
    ]
    expect(page.locator(".step.current .instruction")).to_be_visible()
    assert page.locator(".player .board .new[data-role=ordinate]").count() == 5


def test_a_placed_point_is_measured_from_the_true_one(visit):
    page = visit(ROLLER + "#step-15", PHONE)
    drawn = page.locator(".board .new[data-role=pitch] path").first.get_attribute("d")
    first = [float(number) for number in drawn.removeprefix("M").removesuffix("h0").split(",")]
    page.goto(page.url.replace("step", "practise"))
    page.wait_for_function(
        "() => document.querySelector('.question').getBoundingClientRect().bottom < innerHeight - 40"
    )
    page.touchscreen.tap(*on_screen(page, first))
    page.press(".question .primary", "Enter")
    expect(page.locator(".verdict.right")).to_contain_text("The point is 40 mm from O")
    page.press(".question .primary", "Enter")
    page.touchscreen.tap(*on_screen(page, first))
    page.press(".question .primary", "Enter")
    # B and C lie on tangents 20° apart, at heights of 2.68 and 10 above the lowest, √(37.5² − 12.5²).
    lowest = math.sqrt(37.5**2 - 12.5**2)
    apart = abs(complex(12.5, lowest + 2.68) - complex(12.5, lowest + 10) * math.e ** (1j * math.radians(20)))
    assert float(page.inner_text(".verdict.wrong").split()[2]) == pytest.approx(apart, abs=0.7)


def test_progress_outlasts_the_page_and_shows_in_the_gallery(visit, folder):
    page = visit(ROLLER + "#practise-5")
    answer(page, "2.7")
    page.reload()
    expect(page.locator(".count")).to_have_text("Point 2 of 5")
    expect(page.locator(".score")).to_contain_text("1 right of 1 tried")
    page.click("text=Start afresh")
    expect(page.locator(".count")).to_have_text("Point 1 of 5")
    page.goto(f"{folder.as_uri()}/index.html")
    expect(page.locator(".done:visible")).to_have_text("23% seen")
    page.get_by_role("link", name="An offset roller follower").click()
    page.click("text=Carry on from step 5")
    expect(page.locator(".step.current h2")).to_have_text("Rise: project across")


def test_damaged_or_refused_storage_does_not_stop_the_player(visit):
    page = visit(ROLLER + "#practise-5")
    page.evaluate("""localStorage.setItem(localStorage.key(0), '{"answers": 7, "measurements": null}')""")
    page.reload()
    assert answer(page, "2.7").startswith("Spot on")
    page.add_init_script("Object.defineProperty(window, 'localStorage', { get() { throw new Error('refused') } })")
    page.reload()
    assert answer(page, "2.7").startswith("Spot on")


def measured(page, label, typed):
    box = page.get_by_label(label, exact=True)
    box.fill(typed)
    box.blur()
    return " ".join(box.locator("+ output").inner_text().split())


def test_ruler_measurements_are_checked_and_kept(visit):
    page = visit(ROLLER + "#measure")
    # In the top dwell the roller's centre is √(12.5² + (35.36 + 40)²) = 76.4 from O, and the outline 12.5 less.
    assert measured(page, "Height on the diagram at 6 G", "40,5") == "✓ Right"
    assert measured(page, "O to the point at 6 G", "77.5") == "1.1 mm too long: step 15"
    assert measured(page, "O to the outline at 6 G", "76.4") == "12.5 mm too long: step 19"
    assert measured(page, "O to the outline at 0 A", "25 in") == "Type a number, in mm"
    page.reload()
    expect(page.locator(".summary")).to_contain_text("1 of 3 within tolerance")
    page.click(".measure >> text=step 19")
    expect(page.locator(".step.current h2")).to_have_text("Line in the cam's outline")


def test_inches_may_be_typed_as_fractions(visit):
    page = visit("exercises/inches/index.html#measure")
    for typed in ("3 1/4", "3-1/4 in", '3¼"', "13/4", " 3.25 ", "３.２５"):
        assert measured(page, "O to the point at 6 G", typed) == "✓ Right", typed
    assert measured(page, "O to the point at 6 G", "3 3/16").startswith("0.06 in too short")
    for typed in ("3/0", "3.2.5", "82.55 mm", "-3.25"):
        assert measured(page, "O to the point at 6 G", typed) == "Type a number, in inches"


def test_a_cycloid_is_practised_among_its_arcs_with_its_points_kept_back(visit):
    number = next(
        number for number, step in enumerate(construct.steps("cycloid"), 1) if "P₁" in step.text.replace("P₁₂", "")
    )
    page = visit(f"exercises/cycloid/index.html#practise-{number}")
    expect(page.locator(".step.current .instruction")).to_be_visible()
    assert "P₁" not in page.locator(".player .board .lettering text").all_text_contents()
    radius, rolled = construct.load("cycloid").data["curve"]["rolling_radius"], math.radians(30)
    away = radius * math.hypot(rolled - math.sin(rolled), 1 - math.cos(rolled))
    assert answer(page, f"{away:.2f}").startswith("Spot on")
