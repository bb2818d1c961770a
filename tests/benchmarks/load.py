"""A class at the server together: python -m tests.benchmarks.load [STUDENTS]

It starts `construct serve` on loopback. Every student sends at the same moment: first a problem of their own, then
a simulated 12-megapixel photo. Meanwhile one more visitor keeps opening the course's pages.
"""

import io
import re
import statistics
import subprocess
import sys
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import cycle
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

import psutil
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

import construct
from construct.handout.worksheet import Worksheet, worksheets_pdf
from tests.benchmarks.measuring import CONSTRUCT, ENVIRONMENT
from tests.pencil import Shot, photo_of, rendered

MOST_STUDENTS = 120
PROBLEM = (
    "A clockwise cam of minimum radius 40 mm drives a roller follower 20 mm in diameter. It rises {} mm in 120° with "
    "simple harmonic motion, dwells for 60°, falls in 120° with uniform velocity, and dwells for the rest of the turn."
)


def fetch(address, body=None, kind=None):
    request = Request(address, body, {"Content-Type": kind} if kind else {})
    with build_opener(ProxyHandler({})).open(request, timeout=180) as response:
        return response.read().decode()


def paste(home, student):
    """Whether the player that the preview leads to has this student's own lift."""
    lift = 20 + student / 4  # within the range that the diagram draws at full size
    page = fetch(home + "paste", urlencode({"statement": PROBLEM.format(lift)}).encode())
    return f"{lift:g}\u00a0mm high" in fetch(home + re.search(r'href="(own/[^"]+index.html)"', page)[1])


def photos():
    """Each with what its report must say."""
    made = []
    for name in ("in-line-roller", "offset-roller"):
        exercise = construct.load(name)
        sheet = rendered(worksheets_pdf([Worksheet(exercise, exercise.part())]))
        for mistake, verdict in ((None, "verdict pass"), ("wrong-direction", "wrong way")):
            made.append((photo_of(sheet, exercise, mistake, shot=Shot(pixels=4032)), [exercise.title, verdict]))
    return made


def upload(home, pile, student):
    photo, expected = pile[student % len(pile)]
    boundary, body = encode_multipart({"drawing": FileStorage(io.BytesIO(photo), "photo.jpg")})
    page = fetch(home + "check", body, f'multipart/form-data; boundary="{boundary}"')
    return all(words in page.split('id="outcome"')[1] for words in expected)


def timed(work, *arguments):
    start = time.perf_counter()
    try:
        outcome = "right" if work(*arguments) else "WRONG"
    except HTTPError as refusal:
        outcome = "try again" if refusal.code == 503 else f"FAILED ({refusal.code})"
    return outcome, time.perf_counter() - start


def summary(name, results):
    seconds = [each for _, each in results]
    counts = ", ".join(f"{count} {outcome}" for outcome, count in Counter(each for each, _ in results).items())
    print(f"{name:34}{counts}; median {statistics.median(seconds):.2f} s, slowest {max(seconds):.2f} s")


def together(name, work, students, pages, server):
    done, visits, memory = threading.Event(), [], [0]

    def browse():
        while not done.wait(0.25):
            visits.append(timed(fetch, next(pages)))
            memory.append(sum(each.memory_info().rss for each in [server, *server.children()]))

    visitor = threading.Thread(target=browse)
    visitor.start()
    with ThreadPoolExecutor(students) as pool:
        results = list(pool.map(partial(timed, work), range(students)))
    done.set()
    visitor.join()
    summary(name, results)
    summary("  the course's pages meanwhile", visits)
    print(f"  {'memory of all its processes':32}{max(memory) / 2**20:.0f} MB")
    return results + visits


def main(students=40):
    students, pile = min(int(students), MOST_STUDENTS), photos()
    start = time.perf_counter()
    with psutil.Popen(
        [CONSTRUCT, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True, env=ENVIRONMENT
    ) as server:
        try:
            home = server.stdout.readline().split()[-1]
            print(f"{'Listening after':34}{time.perf_counter() - start:.2f} s")
            summary("The first page", [timed(fetch, home)])
            # Each is made when it is first asked for, so the first lap is the worst case.
            pages = cycle(f"{home}exercises/{name}/" for name in construct.list_exercises())
            results = together(f"{students} problems, to the player", partial(paste, home), students, pages, server)
            results += together(f"{students} photos", partial(upload, home, pile), students, pages, server)
        finally:
            server.terminate()
    return 0 if all(outcome in ("right", "try again") for outcome, _ in results) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
