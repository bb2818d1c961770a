"""A cam that is given by its follower's motion: a plate cam, or a face, wedge, drum or end cam."""

import re
from typing import Any

from construct.errors import InputError
from construct.families.plate_cam.model import EXTRAS
from construct.formats.quantities import convert, unit_named
from construct.formats.units import number
from construct.motion.laws import LAWS
from construct.motion.segments import MOST_SEGMENTS
from construct.reader.accounting.numbers import is_strange
from construct.reader.kinds import other_cams, wedge
from construct.reader.mechanism import review, rules
from construct.reader.mechanism.direction import offset_from_slope, take_axial_moves, take_direction
from construct.reader.mechanism.fact import choose_unit, measured
from construct.reader.mechanism.facts import find_facts
from construct.reader.mechanism.greatest import lift_from_radii, size_from_greatest
from construct.reader.mechanism.load import take_load
from construct.reader.mechanism.own_sizes import OwnSizes
from construct.reader.mechanism.relative import work_out_relative_sizes
from construct.reader.mechanism.sides import join_pivot_coordinates, turn_offsets
from construct.reader.mechanism.sizes import find_sizes, spare_size
from construct.reader.mechanism.tables import mechanism_tables
from construct.reader.motion.event import Event
from construct.reader.motion.events import find_events
from construct.reader.motion.laws import settle_laws
from construct.reader.motion.lifts import settle_lifts
from construct.reader.motion.movement import SLACK, Movement, degrees_a_second, left_over, strokes
from construct.reader.motion.phases import join_phases
from construct.reader.motion.relative import find_relative, settle_relative
from construct.reader.motion.table import LiftTable, take_lift_table
from construct.reader.motion.timing import fill_turn, find_movements, refuse_stray_durations, refuse_untimed
from construct.reader.motion.unnamed import settle_unnamed
from construct.reader.questions.pages import pages_asked, take_equations
from construct.reader.questions.scale import scale_asked, take_scale
from construct.reader.questions.spacing import take_spacing
from construct.reader.questions.values import take_moments, values_asked
from construct.reader.reading import Given, Reading
from construct.reader.scope.refusals import TWO_CAMS, cause_of_no_motion
from construct.reader.senses import arrange
from construct.reader.words.tokens import Token, has, mentions, tagged

_MOST_MENTIONS, _MOST_SIZES = 3 * MOST_SEGMENTS, 100
_ONE_PORTION = re.compile(r"(?:rise|lift|outstroke|return) (?:portion|part|segment)|(?:rise|outstroke) only", re.I)
_UNIT_OF_LIFTS = re.compile(
    r"(?:lift|displacement|height|rise)s?\b[^\n\d]{0,20}?[(\[, ](mm|cm|inch(?:es)?|in(?=\.?[)\]]))", re.I
)

Tables = dict[str, Any]


def read_programmed(tokens: list[Token], family: str, reading: Reading) -> Tables:
    """`tokens` is rearranged in place."""
    is_plate, is_radial = family == "plate-cam", family in ("plate-cam", "face-cam")
    table = take_lift_table(tokens) if family != "wedge-cam" else None
    take_equations(tokens)
    scale = take_scale(tokens, reading.text)
    data = take_spacing(tokens, reading)
    moments = take_moments(tokens, reading.text)
    load = take_load(tokens, reading) if is_plate and not has(tokens, "oscillating") else {}
    direction = take_direction(tokens, reading) if is_radial else []
    join_pivot_coordinates(tokens, reading)
    work_out_relative_sizes(tokens, reading)
    relatives = find_relative(tokens, reading.text)
    if family == "wedge-cam":
        wedge.mark_travel(tokens, reading.text)
    drive = wedge.take_drive(tokens, reading) if family == "wedge-cam" else {}
    if family in ("drum-cam", "end-cam"):
        take_axial_moves(tokens, reading)
    tokens[:] = arrange(tokens, reading.text)

    unit = choose_unit([*tokens, *_unit_of_table(table, reading.text)], reading)
    sizes = OwnSizes(find_sizes(tokens, rules.PLATE_CAM if is_radial else other_cams.RULES[family]), unit, reading)
    swings = has(tokens, "oscillating") or any(size.role == "pivot_distance" for size in sizes.common)
    events = find_events(tokens, swings)
    if len(events) > _MOST_MENTIONS or len(sizes.common) + len(tagged(tokens, "kind")) > _MOST_SIZES:
        raise InputError(f"There is more here than one cam of up to {MOST_SEGMENTS} segments. Paste one problem.")
    settle_relative(relatives, events, reading)
    events = join_phases(events, reading)
    spare = spare_size(tokens, sizes.common) if is_radial else []
    facts = find_facts(tokens, sizes.common + spare, unit, reading, sized=not is_radial) + direction
    data |= {"units": unit, "load": load} | mechanism_tables(facts, tokens, unit, reading)

    data["cam"] |= drive
    events += lift_from_radii(sizes, events, data, reading)
    movements = [] if table else _timed(events, tokens, family, data, reading)
    rpm = data["cam"].get("rpm")
    settle_lifts(movements, events, lambda token: measured(token, unit), reading)
    size_from_greatest(sizes, movements, data, reading)
    turn_offsets(data, tokens, reading)
    offset_from_slope(data, reading)
    settle_laws(movements, events, tokens, reading)
    data |= pages_asked(tokens, EXTRAS if is_radial else ("equations",), reading)
    rate = degrees_a_second(movements, rpm)
    data |= values_asked(moments, movements, rpm, unit, reading) | scale_asked(scale, rate, reading)
    if not (table or movements):
        reading.problems = [cause_of_no_motion(tokens, reading)]
    elif not is_radial:
        other_cams.complete(family, data, sizes, reading)
    elif not data.get("open") or review.has_size(data):
        review.complete_mechanism(data, tokens, swings, reading)
    else:
        data["follower"], data["parts"] = {}, []
    if swings:
        _refuse_lengths_of_swing(movements, reading)
    settle_unnamed(movements, tokens, reading)
    if table:
        data |= _lifts(table, unit, tokens, reading)
    else:
        data |= _segments(movements, rate, family, "°" if swings else unit, reading)
    review.doubt_sizes(data, reading)
    return data if is_plate else {"family": family} | other_cams.without_foreign_keys(family, data, reading)


def _timed(events: list[Event], tokens: list[Token], family: str, data: Tables, reading: Reading) -> list[Movement]:
    rpm = data["cam"].get("rpm")
    movements = find_movements(events, tokens, rpm, reading)
    if not movements:
        return []
    if family == "wedge-cam":
        return wedge.complete_travel(movements, tokens, reading)
    left, directions = left_over(movements, rpm), {each.motion for each in strokes(movements)}
    if left is not None and abs(left + 360) < SLACK and len(strokes(movements)) > 3:
        raise InputError(TWO_CAMS)
    goes_one_way = len(directions) == 1 and not any(
        each.event and each.event.word.says == "back" for each in movements[1:]
    )
    if not goes_one_way or (left is not None and left < -SLACK):
        return fill_turn(movements, tokens, rpm, reading)
    movements = [each for each in movements if each.is_timed or not each.is_dwell]
    refuse_stray_durations(movements, tokens, reading)
    refuse_untimed(movements, reading)
    _leave_open(movements, tokens, family, data, reading)
    return movements


def _leave_open(movements: list[Movement], tokens: list[Token], family: str, data: Tables, reading: Reading) -> None:
    """A rise with no fall has its diagram and its values, but makes no cam."""
    absent = "fall" if strokes(movements)[0].motion == "rise" else "rise"
    if family != "plate-cam" or (review.asks_for_cam(tokens) and not _ONE_PORTION.search(reading.text)):
        example = "returns in 90° with SHM" if absent == "fall" else "rises 20 mm in 90° with SHM"
        reading.problems.append(
            f'No {absent} is given, and a cam needs one to complete its turn. Add it, as in "{example}".'
        )
        return
    asks_for_values = has(tokens, "peaks", "claimed", "show", "pressure") or mentions(
        tokens, "velocity", "acceleration", "speed"
    )
    may_say_more = has(tokens, "all", "dwell", "surface") or any(map(is_strange, tagged(tokens, "word")))
    notes = reading.assumptions if asks_for_values and len(movements) == 1 and not may_say_more else reading.warnings
    notes.append(f"No {absent} is given, so only this part of the turn is worked, and no cam is drawn.")
    data["open"] = True
    if "rpm" not in data["cam"] and all(each.seconds for each in movements):
        data["cam"]["rpm"] = 30 / sum(each.seconds or 0 for each in movements)
        reading.assumptions.append(
            "No speed is given, so this motion is drawn over half a turn. Its velocity and acceleration are the same "
            "over any angle."
        )


def _refuse_lengths_of_swing(movements: list[Movement], reading: Reading) -> None:
    words = [token for each in movements for token in (*each.borrowed, *(each.event.tokens if each.event else ()))]
    for token in tagged(words, "length")[:1]:
        reading.problems.append(
            f"An oscillating follower's lift is an angle, but {reading.quote(token)} is a length. "
            "Give the swing in degrees."
        )


def _segments(movements: list[Movement], rate: float, family: str, unit: str, reading: Reading) -> Tables:
    tables = [each.table(rate) for each in movements]
    extent = "length" if family == "wedge-cam" else "angle"
    for index, (movement, table) in enumerate(zip(movements, tables, strict=True)):
        reading.givens.append(_described(movement, index, unit, f" {unit}" if extent == "length" else "°", reading))
        needs = {
            "lift": not movement.is_dwell,
            extent: not movement.is_timed and (not movement.is_dwell or movement is not movements[-1]),
            "law": not movement.is_dwell and movement.angle != 0,
        }
        reading.missing += [f"segments.{index}.{key}" for key, needed in needs.items() if needed and key not in table]
    reading.missing += [] if movements else ["segments.0.motion"]
    return {"segments": [{extent if key == "angle" else key: value for key, value in each.items()} for each in tables]}


def _described(movement: Movement, index: int, unit: str, extent_unit: str, reading: Reading) -> Given:
    values = [
        movement.lift and number(movement.lift, 4) + ("°" if unit == "°" else f" {unit}"),
        movement.angle is not None and f"in {number(movement.angle)}{extent_unit}",
        movement.seconds is not None and f"in {number(movement.seconds, 4)} s",
        movement.law and LAWS[movement.law].short,
        movement.ratio and f"acceleration {number(movement.ratio, 3)} × retardation",
    ]
    words = [reading.words(*movement.event.tokens)] if movement.event else []
    words += [reading.words(token) for token in movement.borrowed]
    value = ", ".join(each for each in values if isinstance(each, str)) or "no angle given"
    return Given(f"segments.{index}", f"{index + 1}. {movement.motion.capitalize()}", value, tuple(words))


def _unit_of_table(table: LiftTable | None, text: str) -> list[Token]:
    """As a length of its own, so that it has its say in the exercise's unit."""
    heading = _UNIT_OF_LIFTS.search(text) if table else None
    units = [token.says for token in table.lifts if token.says] if table else []
    unit = next(iter(units), None) or (heading and unit_named(heading[1]))
    return [Token("length", 0, 0, says=unit)] if unit else []


def _lifts(table: LiftTable, unit: str, tokens: list[Token], reading: Reading) -> Tables:
    own_unit = next((token.says for token in _unit_of_table(table, reading.text)), unit)
    lifts = [convert(token.value, token.says or own_unit, unit) for token in table.lifts]
    given = {"points": [list(point) for point in zip(table.angles, lifts, strict=True)]}
    reading.give("lifts", "Table of lifts", f"{len(lifts)} points, to {number(max(lifts), 4)} {unit}", *table.words)
    if has(tokens, "law") or re.search(r"straight[ -]lines?", reading.text, re.I):
        return {"lifts": given | {"join": "straight"}}
    return {"lifts": given | ({"join": "smooth"} if mentions(tokens, "smooth", "smoothly") else {})}
