"""The step player and the running cam, in Chromium, opened from a folder."""

import math
import re
from itertools import permutations

import pytest
from playwright.sync_api import expect

import construct
from construct.problem import construction
from construct.problem.techniques import TECHNIQUES
from tests.site.browsing import PHONE, TALL_PHONE

ROLLER = "exercises/offset-roller/index.html"
TITLE = ".step.current h2"
BOARD = ".player .board .sheet"


def centre(locator):
    box = locator.evaluate("element => element.getBoundingClientRect().toJSON()")
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def view_box(page):
    return [float(number) for number in page.get_attribute(BOARD, "viewBox").split()]


def touch(page, *strokes):
    """Real touch events: each stroke is one finger's start and end."""
    session = page.context.new_cdp_session(page)
    for share in range(7):
        points = [
            {"x": x + (to_x - x) * share / 6, "y": y + (to_y - y) * share / 6, "id": finger}
            for finger, ((x, y), (to_x, to_y)) in enumerate(strokes)
        ]
        session.send(
            "Input.dispatchTouchEvent", {"type": "touchMove" if share else "touchStart", "touchPoints": points}
        )
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


@pytest.mark.parametrize("name", ["first-diagram", "eccentric-disc", "oscillating-roller", "undercut", "offset-slider"])
def test_every_step_shows_the_engines_words_shapes_and_names(visit, name):
    page = visit(f"exercises/{name}/index.html")
    for step in construct.steps(name):
        page.keyboard.press("ArrowRight")
        title, words, names, drawn, lettering = page.evaluate("""() => {
            const all = (selector) => [...document.querySelectorAll(selector)].map((each) => each.textContent);
            return [all(".current h2")[0], all(".current .instruction")[0], all(".current .instruction b"),
                    all(".board .ink > .new").length, all(".player .board .lettering text")];
        }""")
        assert (title, " ".join(words.split())) == (step.title, " ".join(step.text.split()))
        assert set(names) <= set(lettering)
        assert drawn in (sum(shape["kind"] != "text" for shape in step.shapes), 0) and (
            drawn or page.locator(".board .finished").count()
        )
    expect(page.locator("[data-do=next]")).to_have_attribute("aria-disabled", "true")


@pytest.mark.parametrize("name", ["offset-roller", "cycloidal-motion", "offset-slider"])
def test_on_a_phone_each_picture_shows_with_its_instruction_and_its_labels_stand_apart(visit, name):
    page = visit(f"exercises/{name}/index.html#step-1", TALL_PHONE)
    page.evaluate("document.fonts.ready.then(() => true)")
    for number in range(2, len(construct.steps(name)) + 1):
        page.keyboard.press("ArrowRight")
        [board], [words], [controls], labels = page.evaluate("""() =>
            [".board", ".current .instruction", ".controls", ".board .lettering text"].map((selector) =>
                [...document.querySelectorAll(`.player ${selector}`)]
                    .map((each) => each.getBoundingClientRect().toJSON()))
        """)
        assert board["top"] > -1 and board["height"] > 200 and words["bottom"] <= controls["top"] < 780, number
        for one, other in permutations(labels, 2):
            in_line = abs(one["top"] - other["top"]) < 0.3 * one["height"] and one["left"] <= other["left"]
            assert not in_line or other["left"] - one["right"] > 0.15 * one["height"], (number, one, other)


def test_a_link_to_a_step_shows_its_instruction_on_a_phone(visit):
    page = visit(ROLLER + "#step-15", TALL_PHONE)
    page.wait_for_function("""() => {
        const box = (selector) => document.querySelector(`.player ${selector}`).getBoundingClientRect();
        return box(".current .instruction").bottom <= box(".controls").top && box(".board").top > -1;
    }""")


def test_a_technique_and_a_term_are_explained_once_and_a_detail_is_enlarged(visit):
    exercise = construct.load("cycloidal-motion")
    steps = construction.construct(exercise).steps
    number = next(number for number, step in enumerate(steps, 1) if step.detail)
    page = visit(f"exercises/cycloidal-motion/index.html#step-{number}", TALL_PHONE)
    titles = page.locator(".step .technique h3").all_text_contents()
    assert sorted(titles) == sorted({TECHNIQUES[name].title for step in steps for name in step.techniques})
    assert page.locator(".meanings dt").all_text_contents().count("Ordinate:") == 1
    on_board, in_inset = (page.locator(f"{sheet} .new path").first.bounding_box() for sheet in (BOARD, ".inset .sheet"))
    assert in_inset["width"] > 1.5 * on_board["width"]
    page.fill("[name=step]", "1")
    expect(page.locator(".inset, .boxed")).to_be_hidden()


def test_buttons_slider_and_links_reach_each_step(visit):
    titles = [step.title for step in construct.steps("offset-roller")]
    page = visit(ROLLER + "#step-7")
    expect(page.locator(TITLE)).to_have_text(titles[6])
    page.click("[data-do=next]")
    expect(page).to_have_url(re.compile("#step-8$"))
    page.click("[data-do=back]")
    page.keyboard.press("ArrowLeft")
    expect(page.locator(TITLE)).to_have_text(titles[5])
    page.fill("[name=step]", "15")
    expect(page.locator(TITLE)).to_have_text(titles[14])
    page.goto(page.url.split("#")[0] + "#step-999")
    expect(page.locator(TITLE)).to_have_text(titles[-1])


def test_autoplay_goes_to_the_end_and_stops(visit):
    page = visit("exercises/first-diagram/index.html#step-5")
    page.clock.install()
    page.click("[data-do=play]")
    for _ in range(3):
        page.clock.run_for(13_000)
    expect(page.locator(TITLE)).to_have_text("Line in the diagram")
    expect(page.locator("[data-do=play]")).to_have_attribute("aria-pressed", "false")


@pytest.mark.parametrize(("step", "tool"), [(4, "compass"), (14, "straightedge")])
def test_a_line_grows_behind_its_instrument(visit, step, tool):
    page = visit(f"{ROLLER}#step-{step}", reduced_motion="no-preference")
    lengths = "[...document.querySelectorAll('.board .new > :first-child')].map((path) => path.getTotalLength())"
    whole = page.evaluate(lengths)
    page.click("[data-do=again]")
    caught = f"document.querySelector('[data-tool={tool}]') && document.querySelector('.growing') && {lengths}"
    growing = page.wait_for_function(f"() => {caught}").json_value()
    assert sum(part < full for part, full in zip(growing, whole, strict=True)) == 1
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".hand [data-tool], .awaited")).to_have_count(0)


def test_dividers_carry_an_ordinate_from_the_diagram_to_the_cam(visit):
    page = visit(ROLLER + "#step-15", reduced_motion="no-preference")
    page.click("[data-do=again]")
    over = """(sheet) => {
        const point = document.querySelector("[data-tool=dividers] .dark")?.getBoundingClientRect();
        const box = document.querySelector(sheet).getBoundingClientRect();
        return point && point.left > box.left && point.right < box.right && point.top > box.top;
    }"""
    page.wait_for_function(over, arg=".player .companion")
    page.wait_for_function(over, arg=".player .board")
    assert page.text_content(".hand .reading").split() in (["2.7", "mm"], ["10", "mm"], ["20", "mm"])


def test_reduced_motion_shows_each_step_whole_and_leaves_the_cam_still(visit):
    page = visit(ROLLER + "#step-13")
    page.click("[data-do=next]")
    assert page.locator(".awaited, .growing, .hand [data-tool]").count() == 0
    page.click("text=Run the cam")
    expect(page.locator("[data-do=run]")).to_have_attribute("aria-pressed", "false")


def test_a_station_lights_in_the_cam_the_diagram_and_the_table(visit):
    page = visit(ROLLER + "#step-15")
    point = centre(page.locator(".board .new[data-role=pitch]").nth(2))
    page.mouse.click(*point)
    page.mouse.move(0, 0)
    assert page.locator(".stations .lit").all_inner_texts()[:4] == ["3", "D", "60°", "20.00"]
    assert centre(page.locator(".player .board .spot")) == pytest.approx(point, abs=0.5)
    on_diagram = centre(page.locator(".player .companion [data-role=ordinate]").nth(3))
    assert centre(page.locator(".player .companion .spot")) == pytest.approx(on_diagram, abs=0.5)

    page.focus(".stations [aria-pressed=true]")
    page.keyboard.press("ArrowRight")
    next_point = centre(page.locator(".board .new[data-role=pitch]").nth(3))
    assert centre(page.locator(".player .board .spot")) == pytest.approx(next_point, abs=0.5)
    expect(page.locator(TITLE)).to_have_text("Set off the rise")


def test_layers_switch_off_and_stay_off(visit):
    page = visit(ROLLER + "#step-18")
    rollers = page.locator(f"{BOARD} [data-role=follower-position]")
    assert rollers.count() > 0
    page.click(".layers summary")
    page.uncheck("[value='Follower positions']")
    page.uncheck("[value=Lettering]")
    page.click("[data-do=next]")
    assert (rollers.count(), page.locator(f"{BOARD} text").count()) == (0, 0)
    assert page.locator(f"{BOARD} [data-role=outline]").count() == 1


def test_the_drawing_zooms_pans_and_fits_again(visit):
    page = visit(ROLLER + "#step-18")
    home, dot = view_box(page), page.locator(f"{BOARD} [data-role=centre-point]").first
    page.click("[data-do=zoom-in]")
    assert view_box(page)[2] == pytest.approx(home[2] / 1.5)
    x, y = centre(dot)
    page.mouse.move(400, 400)
    page.mouse.down()
    page.mouse.move(320, 430, steps=4)
    page.mouse.up()
    assert centre(dot) == pytest.approx((x - 80, y + 30), abs=1)
    expect(page.locator(TITLE)).to_have_text("Draw the rollers")
    page.click("[data-do=fit]")
    assert view_box(page) == pytest.approx(home)


def test_fingers_swipe_between_steps_and_pinch_to_zoom(visit):
    page = visit(ROLLER + "#step-17", PHONE)
    touch(page, ((260, 250), (80, 255)))
    expect(page.locator(TITLE)).to_have_text("Draw the rollers")
    touch(page, ((60, 200), (250, 200)))
    expect(page.locator(TITLE)).to_have_text("Draw the pitch curve")
    width = view_box(page)[2]
    touch(page, ((140, 200), (90, 200)), ((190, 200), (240, 200)))
    assert view_box(page)[2] == pytest.approx(width / 3, rel=0.1)
    expect(page.locator(TITLE)).to_have_text("Draw the pitch curve")


def roller_and_cam(page):
    """On the screen, in roller radii: the roller's bearing from the shaft, and its gap from the outline."""
    return page.evaluate("""() => {
        const onScreen = (selector) => {
            const path = document.querySelector(`.machine ${selector} path`);
            const [length, matrix] = [path.getTotalLength(), path.getScreenCTM()];
            return [...Array(360).keys()].map((i) => path.getPointAtLength(length * i / 360).matrixTransform(matrix));
        };
        const middle = (points) => ["x", "y"].map((axis) => points.reduce((sum, p) => sum + p[axis], 0) / 360);
        const rim = onScreen(".body:nth-child(2) > [data-role=follower]");
        const [[x, y], [shaftX, shaftY]] = [middle(rim), middle(onScreen(".body > [data-role=mark]"))];
        const radius = Math.hypot(rim[0].x - x, rim[0].y - y);
        const nearest = Math.min(...onScreen(".body > [data-role=outline]").map((p) => Math.hypot(p.x - x, p.y - y)));
        return [Math.atan2(x - shaftX, shaftY - y) * 180 / Math.PI, nearest / radius - 1];
    }""")


@pytest.mark.parametrize("name", ["offset-roller", "oscillating-roller", "table-of-lifts"])
def test_the_roller_rides_the_cam_whichever_is_held_still(visit, name):
    page = visit(f"exercises/{name}/index.html#run")
    clockwise = construct.load(name).data["cam"]["rotation"] == "clockwise"
    for angle in (50, 230):
        page.fill("[name=angle]", str(angle))
        page.uncheck("[name=inverted]")
        bearing, gap = roller_and_cam(page)
        page.check("[name=inverted]")
        carried, same_gap = roller_and_cam(page)
        assert (gap, same_gap) == pytest.approx((0, 0), abs=0.01)
        assert math.remainder(carried - bearing + (angle if clockwise else -angle), 360) == pytest.approx(0, abs=0.2)


def test_dragging_turns_the_cam_and_moves_the_cursor(visit):
    page = visit(ROLLER + "#run")
    x, y = centre(page.locator(".machine .body > [data-role=mark]"))
    page.mouse.move(x, y - 100)
    page.mouse.down()
    page.mouse.move(x + 100 * math.sin(math.radians(60)), y - 50, steps=3)
    page.mouse.up()
    assert page.locator("[data-reading]").all_inner_texts()[:2] == ["60°", "20.0 mm"]
    station = centre(page.locator(".machine .companion [data-role=ordinate]").nth(3))
    assert centre(page.locator(".machine .companion .spot")) == pytest.approx(station, abs=1)
    page.click("[data-do=run]")
    expect(page.locator("[data-reading=angle]")).not_to_have_text("60°")


def test_a_linkage_follows_a_drag_of_its_crank(visit):
    page = visit("exercises/offset-slider/index.html#run")
    assert page.locator("[name=inverted]").count() == 0
    # The crank starts upright and turns anticlockwise, so this is a quarter turn of it.
    x, y, scale = page.evaluate("""() => {
        const { e, f, a } = document.querySelector(".machine .board .sheet").getScreenCTM();
        return [e, f, a];
    }""")
    page.mouse.move(x, y - 20 * scale)
    page.mouse.down()
    for angle in (30, 60, 90):
        page.mouse.move(x - 20 * scale * math.sin(math.radians(angle)), y - 20 * scale * math.cos(math.radians(angle)))
    page.mouse.up()
    expect(page.locator("[data-reading=angle]")).to_have_text("90°")
    station = centre(page.locator(".machine .companion [data-role=ordinate]").nth(3))
    assert centre(page.locator(".machine .companion .spot")) == pytest.approx(station, abs=1)
