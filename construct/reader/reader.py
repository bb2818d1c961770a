"""The stages of reading a statement, run in order."""

import re
from collections.abc import Iterator
from typing import Any

from construct.errors import InputError, quoted
from construct.families import build_exercise
from construct.formats.units import number
from construct.motion.laws import LAWS
from construct.motion.segments import MOST_SEGMENTS
from construct.reader import mechanism, review
from construct.reader.clean import clean, start_of_working
from construct.reader.comparisons import Comparison, find_comparisons, settle_comparisons
from construct.reader.events import find_events
from construct.reader.layout import arrange
from construct.reader.reading import Given, Reading
from construct.reader.repairs import repair, with_degree_signs
from construct.reader.scan import scan
from construct.reader.segment import Segment
from construct.reader.sizes import find_sizes, spare_size
from construct.reader.strokes import join_halves, settle_laws, settle_lifts
from construct.reader.timing import find_segments
from construct.reader.tokens import QUANTITIES, Token

MOST_CHARACTERS = 20_000
_MOST_PASTED = 256 * 1024
_MOST_MENTIONS = 3 * MOST_SEGMENTS
_MOST_SIZES = 100
_MOST_RETRIED = 4000  # characters
_EXTRAS = {"show": "motion-diagrams", "pressure": "pressure-angle", "curvature": "curvature"}


def read_statement(text: str) -> Reading:
    """Read a problem's words. This never raises and never opens a file: what goes wrong is in `problems`."""
    start = Reading()
    plain = clean(text, start) if len(text) <= _MOST_PASTED else text
    if len(plain) <= MOST_CHARACTERS:
        plain = repair(plain, start)
    if len(plain) > MOST_CHARACTERS:
        return Reading(
            problems=[f"The statement is past the limit of {MOST_CHARACTERS:,} characters. Paste one problem."]
        )
    reading = _attempt(plain, start.assumptions, start.warnings)
    for other_text, warning in _other_readings(plain) if reading.problems else ():
        other = _attempt(other_text, start.assumptions, [warning, *start.warnings])
        if other.exercise:
            return other
    return reading


def _other_readings(text: str) -> Iterator[tuple[str, str]]:
    """Repairs too bold to make unless they settle everything, each with its warning."""
    if (start := start_of_working(text)) and start <= _MOST_RETRIED:
        first_words = quoted(text[start:].split("\n")[0])
        yield text[:start], f"The text from {first_words} on is taken as working, and left out."
    if len(text) <= _MOST_RETRIED:
        yield from with_degree_signs(text)


def _attempt(text: str, assumptions: list[str], warnings: list[str]) -> Reading:
    reading = Reading(text, assumptions=[*assumptions], warnings=[*warnings])
    try:
        tokens = scan(text)
        comparisons = find_comparisons(tokens, text)
        _read(arrange(tokens, reading), comparisons, reading)
        if not reading.problems:
            reading.exercise = build_exercise(reading.data)
            added = [each for each in reading.exercise.assumptions if each not in reading.data.get("assumptions", ())]
            reading.assumptions += added
    except InputError as error:
        reading.problems.append(str(error))
    return reading


def _read(tokens: list[Token], comparisons: list[Comparison], reading: Reading) -> None:
    unit = mechanism.choose_unit(tokens, reading)
    sizes = find_sizes(tokens)
    swings = any(token.tag == "oscillating" for token in tokens)
    swings = swings or any(size.role == "pivot_distance" for size in sizes)
    events = find_events(tokens, swings)
    sizes += spare_size(tokens, sizes)
    if len(events) > _MOST_MENTIONS or len(sizes) + sum(token.tag == "kind" for token in tokens) > _MOST_SIZES:
        raise InputError(f"There is more here than one cam of up to {MOST_SEGMENTS} segments. Paste one problem.")

    settle_comparisons(comparisons, events, reading)
    tables = mechanism.settle(mechanism.find_facts(tokens, sizes, unit, reading), tokens, unit, reading)
    segments = find_segments(events, tokens, tables["cam"].get("rpm"), reading)
    settle_lifts(segments, events, lambda token: mechanism.measured(token, unit), reading)
    settle_laws(segments, events, tokens, reading)
    segments = join_halves(segments, reading)
    for index, segment in enumerate(segments):
        reading.givens.append(_describe(segment, index, "°" if swings else f" {unit}", reading))

    data = {"problem": reading.text, "units": unit, **_requests(tokens, reading), **tables}
    data["segments"] = [segment.table() for segment in segments]
    reading.missing += _missing_keys(data["segments"])
    review.refuse_the_unknown(tokens, bool(segments), reading)
    if segments:
        review.complete_mechanism(data, tokens, swings, reading)
    review.doubt_sizes(data, reading)
    _account_for_numbers(tokens, unit, swings, reading)

    for notes in (reading.assumptions, reading.warnings, reading.problems):
        notes[:] = dict.fromkeys(notes)
    data["assumptions"] = [f"Check: {warning}" for warning in reading.warnings] + reading.assumptions
    reading.data = _tidy(data)


def _missing_keys(segments: list[dict[str, Any]]) -> list[str]:
    missing = [] if segments else ["segments.0.motion"]
    for index, table in enumerate(segments):
        moves = table["motion"] != "dwell"
        needs = {
            "lift": moves,
            "angle": "seconds" not in table and (moves or index < len(segments) - 1),
            "law": moves and table.get("angle") != 0,
        }
        missing += [f"segments.{index}.{key}" for key, needed in needs.items() if needed and key not in table]
    return missing


def _requests(tokens: list[Token], reading: Reading) -> dict[str, Any]:
    """What the problem asks for besides the drawing, and by which method."""
    asked = {_EXTRAS[token.tag]: token for token in tokens if token.tag in _EXTRAS}
    # The handout always works out the peaks and the speed, so these need no page of their own.
    peaks = next((token for token in tokens if token.tag == "peaks"), None)
    reading.givens += (
        [Given("answers", "Asked for", "peak velocity and acceleration", (reading.words(peaks),))] if peaks else []
    )
    reading.givens += [Given("show", "Asked for", extra, (reading.words(token),)) for extra, token in asked.items()]
    requests: dict[str, Any] = {"show": list(asked)}
    if method := next((token for token in tokens if token.tag == "projection"), None):
        reading.givens.append(Given("method", "Method", "projection", (reading.words(method),)))
        requests["method"] = "projection"
    return requests


def _describe(segment: Segment, index: int, unit: str, reading: Reading) -> Given:
    values = [
        segment.lift and number(segment.lift, 4) + unit,
        segment.angle is not None and f"in {number(segment.angle)}°",
        segment.seconds is not None and f"in {number(segment.seconds, 4)} s",
        segment.law and LAWS[segment.law].short,
        segment.ratio and f"acceleration {number(segment.ratio, 3)} × retardation",
    ]
    words = [reading.words(*segment.event.tokens)] if segment.event else []
    words += [reading.words(token) for token in segment.borrowed]
    value = ", ".join(each for each in values if isinstance(each, str)) or "no angle given"
    return Given(f"segments.{index}", f"{index + 1}. {segment.motion.capitalize()}", value, tuple(words))


def _account_for_numbers(tokens: list[Token], unit: str, swings: bool, reading: Reading) -> None:
    """Every number is a given, a label or reported as unused."""
    numbers = [token for token in tokens if token.tag in QUANTITIES | {"swing", "ratio", "level"}]
    reading.labels = [reading.words(token) for token in tokens if token.tag == "label"]
    reading.unused = [reading.words(token) for token in numbers if not token.used]
    if reading.unused:
        listed = ", ".join(f'"{" ".join(words.text.split())[:30]}"' for words in reading.unused[:20])
        more = f" and {len(reading.unused) - 20} more" if len(reading.unused) > 20 else ""
        reading.warnings.append(f"Not used from the statement: {listed}{more}.")
    used = [token for token in numbers if token.used]
    named = any(token.tag == "units" for token in tokens)
    if not named and any(token.tag in ("length", "bare") and not token.says and token.value for token in used):
        reading.assumptions.append(f"Lengths with no unit are in {unit}.")
    for token in used:
        if token.tag != "speed-value" and re.match(r"[1-9]\d{0,2},\d{3}(?!\d)", token.text):
            reading.warnings.append(f"The comma in {reading.quote(token)} is read as a decimal point.")
    if swings and (lengths := [each for each in reading.givens if each.key.startswith("segments")]):
        lifts = [token for token in used if token.tag == "length" and any(_covers(given, token) for given in lengths)]
        for token in lifts[:1]:
            reading.problems.append(
                f"An oscillating follower's lift is an angle, but {reading.quote(token)} is a length. "
                "Give the swing in degrees."
            )


def _covers(given: Given, token: Token) -> bool:
    return any(words.start <= token.start < words.end for words in given.words)


def _tidy(value: Any) -> Any:
    """No empty tables, and numbers as a person would type them."""
    if isinstance(value, dict):
        return {key: _tidy(each) for key, each in value.items() if each not in ("", [], {})}
    if isinstance(value, list):
        return [_tidy(each) for each in value]
    if isinstance(value, float):
        rounded = float(f"{value:.10g}")
        return int(rounded) if rounded.is_integer() else rounded
    return value
