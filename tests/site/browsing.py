"""Real Chromium for the tests. Every page is watched for errors and for requests to anywhere else."""

import shutil
from contextlib import contextmanager

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
TALL_PHONE = PHONE | {"viewport": {"width": 390, "height": 780}}
DESKTOP = {"viewport": {"width": 1366, "height": 768}}
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
_PATIENCE = 60_000  # ms, for a machine that is running other tests too


@contextmanager
def chromium():
    program = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not program:
        pytest.skip("Chromium is not on PATH")
    expect.set_options(timeout=_PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=_QUIET)
        yield browser
        browser.close()


@contextmanager
def visitor(browser, home):
    """Yields `visit(path, **settings)`, which opens a page below `home` with nothing in its storage."""
    faults, contexts = [], []

    def note_request(request):
        if not request.url.startswith((home, "data:", "blob:")):
            faults.append(f"a request outside the site: {request.url}")

    def visit(path, screen=DESKTOP, refusals=(), **settings):
        """`refusals` are statuses that the test means to provoke, and that Chromium will log."""

        def note_message(message):
            expected = any(f"status of {status}" in message.text for status in refusals)
            if message.type in ("error", "warning") and not expected:
                faults.append(message.text)

        contexts.append(browser.new_context(**screen, **{"reduced_motion": "reduce", **settings}))
        page = contexts[-1].new_page()
        page.set_default_timeout(_PATIENCE)
        page.on("console", note_message)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("request", note_request)
        page.goto(home + path)
        return page

    try:
        yield visit
    finally:
        for context in contexts:
            context.close()
    assert faults == []


def barriers(page):
    """What axe finds that is more than minor, and sideways scrolling."""
    # Without preloading, since the page's own policy would refuse axe its copy of the style sheets.
    found = Axe().run(page, options={"resultTypes": ["violations"], "preload": False}).response["violations"]
    faults = [(each["id"], each["nodes"][0]["html"][:120]) for each in found if each["impact"] != "minor"]
    wider = page.evaluate("document.documentElement.scrollWidth") > page.viewport_size["width"]
    return faults + ["the page is wider than the screen"] * wider
