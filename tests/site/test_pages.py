"""Every kind of page in Chromium: at two sizes, to axe, without scripts, and under a sub-path."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

import construct
from construct.website.lessons import lessons
from tests.site.browsing import DESKTOP, PHONE, barriers, visitor
from tests.site.conftest import MARKUP

ROLLER = "exercises/offset-roller/index.html"


@pytest.mark.parametrize("screen", [PHONE, DESKTOP], ids=["phone", "desktop"])
def test_no_barrier_in_any_state_of_an_exercise(visit, screen):
    page = visit("exercises/uniform-velocity/part-b.html", screen)
    for state in ("draw", "step-14", "practise-4", "run", "measure", "answers"):
        page.evaluate("(state) => { location.hash = state }", state)
        expect(page.locator(".tabs [aria-current=true]")).to_have_attribute(
            "href", "#" + state.split("-")[0].replace("step", "draw")
        )
        assert barriers(page) == [], state


def test_no_barrier_in_the_gallery_or_the_lessons(visit, folder):
    page = visit("index.html", PHONE)
    assert barriers(page) == []
    for name in ("index", *lessons()):
        page.goto(f"{folder.as_uri()}/lessons/{name}.html")
        assert page.locator("main svg[role=img]").count() >= 2 or name == "glossary", name
        assert barriers(page) == [], name


def test_the_gallery_filters_by_topic_and_difficulty(visit):
    page = visit("index.html")
    titles = page.locator(".card:visible h3")
    page.get_by_label("First steps").check()
    assert titles.all_inner_texts() == [construct.load(name).title for name in ("first-diagram", "uniform-velocity")]
    page.get_by_label("Displacement diagrams").check()
    expect(titles).to_have_count(1)
    page.get_by_label("Hardest").check()
    expect(page.locator(".filters [role=status]")).to_contain_text("No exercise")


def test_the_gallery_groups_by_family_with_plate_cams_first(visit):
    page = visit("index.html")
    assert page.locator(".family > h2").all_inner_texts() == ["Plate cams", "Linkages", "Cycloids and trochoids"]
    page.get_by_label("Linkages").check()
    assert page.locator(".family:visible h3").all_inner_texts() == [construct.load("offset-slider").title]


def test_without_scripts_every_step_shows_with_its_picture(visit):
    page = visit(ROLLER, PHONE, java_script_enabled=False)
    steps = construct.steps("offset-roller")
    assert page.locator(".step h2:visible").all_inner_texts()[1:] == [step.title for step in steps]
    assert page.locator(".step noscript svg:visible").count() == 1 + len(steps)
    assert page.locator("button:visible, input:visible").count() == 0
    expect(page.locator("#answers")).to_contain_text("76.39")


def test_an_authors_text_stays_text(visit):
    page = visit("exercises/inches/index.html")
    assert page.inner_text("h1") == MARKUP
    assert page.locator("main img").count() == 0
    with page.expect_navigation():
        page.click(".masthead >> text=Exercises")
    assert MARKUP in page.locator(".card h3").all_inner_texts()
    assert page.locator("main img").count() == 0


def test_it_works_from_a_web_host_under_a_sub_path(browser, folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder.parent)) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            with visitor(browser, f"http://127.0.0.1:{host.server_port}/a%20sub-path/") as visit:
                page = visit("")
                page.click("text=Read the lessons")
                page.click("text=Holding the cam still")
                expect(page.locator("[data-reading=angle]")).to_have_text("45°")
                with page.expect_navigation():
                    page.click("text=An offset roller follower")
                page.click("[data-do=next]")
                expect(page.locator(".step.current h2")).to_have_text("Lay out the base line")
        finally:
            host.shutdown()
