import threading

import pytest
from waitress import wasyncore

import construct
from construct.handout.worksheet import Worksheet, worksheets_pdf
from construct.web.app import Lanes, create_app
from construct.web.server import listening
from construct.web.workers import Limits, Workers
from construct.website.course import Course
from tests.pencil import rendered

STATEMENT = (
    "A clockwise cam with a minimum radius of 30 mm drives a roller follower 20 mm in diameter. The follower rises "
    "25 mm in 120° with simple harmonic motion, dwells for 60°, falls in 90° with uniform acceleration and "
    "retardation, and dwells for the rest of the turn."
)


@pytest.fixture(scope="session")
def course():
    return Course.of(map(construct.load, ["first-diagram", "uniform-velocity", "in-line-roller"]), served=True)


@pytest.fixture(scope="session")
def lanes():
    """One pool serves all three, since each process takes seconds to start."""
    workers = Workers(Limits(2, 48, patience=300, seconds=300))
    yield Lanes(workers, workers, workers)
    workers.close()


@pytest.fixture(scope="session")
def client(course, lanes):
    return create_app(course, lanes).test_client()


@pytest.fixture(scope="session")
def home(course, lanes):
    """The address of a real server, on loopback."""
    with listening(course, "127.0.0.1", 0, lanes) as server:
        thread = threading.Thread(target=server.run, daemon=True)
        thread.start()
        yield f"http://127.0.0.1:{server.effective_port}/"
        server.trigger.pull_trigger(lambda: wasyncore.close_all(server._map))
        thread.join()
        server.task_dispatcher.shutdown()


@pytest.fixture(scope="session")
def worksheet(course):
    """A printed sheet, and its exercise."""
    exercise = course.exercises["in-line-roller"]
    return rendered(worksheets_pdf([Worksheet(exercise, exercise.part())])), exercise
