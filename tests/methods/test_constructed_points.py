"""Points found with compass and set square, against closed forms."""

import math

import pytest

import construct
from construct.families import build_exercise
from tests.samples import LAWS, exercise, random_exercise
from tests.simulation import programmed_lift


def points(steps, role):
    return [shape for step in steps for shape in step.shapes if shape["role"] == role]


def trace_point(data, lift, angle):
    """The trace point on the drawing, from plain trigonometry."""
    follower, base = data["follower"], data["cam"]["base_radius"]
    prime = base + follower.get("radius", 0)
    if "arm_length" in follower:
        arm, pivot = follower["arm_length"], follower["pivot_distance"]
        lowest = math.acos((pivot**2 + arm**2 - prime**2) / (2 * pivot * arm))
        swing = math.radians(lift) + (math.asin(base / pivot) if follower["kind"] == "flat" else lowest)
        x, y = (pivot - arm * math.cos(swing)) * (-1 if follower["pivot_side"] == "left" else 1), arm * math.sin(swing)
    else:
        x = follower.get("offset", 0)
        aside = max(abs(x) - follower.get("face_width", math.inf) / 2, 0) if follower["kind"] == "flat" else x
        y = math.sqrt(prime**2 - aside**2) + lift
    turn = math.radians(-angle if data["cam"].get("rotation") == "anticlockwise" else angle)
    return x * math.cos(turn) - y * math.sin(turn), x * math.sin(turn) + y * math.cos(turn)


@pytest.mark.parametrize("law", LAWS)
def test_ordinates_for_every_even_number_of_divisions(law):
    for divisions in range(2, 73, 2):
        data = {"segments": exercise(f"+40 {law} 100; dwell 35; -40 {law} 170; dwell 55")["segments"]}
        found = points(construct.steps(build_exercise(data | {"divisions": divisions})), "ordinate")
        assert len(found) == 2 * divisions + 3
        for point in found:
            assert point["at"][1] == pytest.approx(programmed_lift(data["segments"], point["angle"]), abs=1e-9)


@pytest.mark.parametrize("extra", [{"blend": 10}, {"blend": 45}, {"blend": 60}, {"acceleration_ratio": 0.1}])
def test_blends_and_unequal_acceleration(extra):
    law = "modified-uv" if "blend" in extra else "uar"
    segments = [segment | extra for segment in exercise(f"+30 {law} 120; -30 {law} 240")["segments"]]
    for point in points(construct.steps(build_exercise({"segments": segments, "divisions": 8})), "ordinate"):
        assert point["at"][1] == pytest.approx(programmed_lift(segments, point["angle"]), abs=1e-9)


@pytest.mark.parametrize("seed", range(63))
def test_ordinates_and_pitch_points_of_random_exercises(seed):
    data = random_exercise(seed)
    built = build_exercise(data)
    steps, stations = construct.steps(built), construct.solve(built).stations
    for point in points(steps, "ordinate"):
        assert point["at"][1] == pytest.approx(programmed_lift(data["segments"], point["angle"]), abs=1e-9)
    pitch = points(steps, "pitch")
    assert sorted(point["angle"] for point in pitch) == [s.angle for s in stations if s.angle < 360]
    for angle, at in [*((p["angle"], p["at"]) for p in pitch), *((s.angle, s.pitch) for s in stations)]:
        assert at == pytest.approx(trace_point(data, programmed_lift(data["segments"], angle), angle), abs=1e-9)


def lies_on(at, shape):
    if shape["kind"] == "line":
        ends = shape["start"], shape["end"]
        return abs(sum(math.dist(at, end) for end in ends) - math.dist(*ends)) < 1e-7
    if shape["kind"] == "curve":
        return any(math.dist(at, vertex) < 1e-6 for vertex in shape["points"])
    if shape["kind"] in ("circle", "arc") and abs(math.dist(at, shape["centre"]) - shape["radius"]) < 1e-7:
        direction = math.degrees(math.atan2(at[1] - shape["centre"][1], at[0] - shape["centre"][0]))
        start = shape.get("start", 0)
        return (direction - start + 1e-5) % 360 <= shape.get("end", 360) - start + 2e-5
    return False


@pytest.mark.parametrize("seed", range(42))
def test_every_point_is_where_two_things_already_drawn_cross(seed):
    drawn = {"diagram": [], "cam": []}
    for step in construct.steps(build_exercise(random_exercise(seed))):
        for shape in step.shapes:
            # Marks along the base line are measured, and a mark on the axis may itself be the pitch point.
            measured = step.topic == "base-line" or (shape["role"] == "pitch" and shape["angle"] == 0)
            if shape["role"] in ("ordinate", "pitch") and not measured:
                assert sum(lies_on(shape["at"], earlier) for earlier in drawn[step.figure]) >= 2, (step.title, shape)
            drawn[step.figure].append(shape)


def test_lettering_is_the_textbooks():
    steps = construct.steps("simple-harmonic")
    letters = {point["label"]: point["angle"] for point in points(steps, "ordinate")}
    assert sorted(letters, key=letters.get) == list("ABCDEFGHJKLMNPX")
    labels = [station.label for station in construct.solve("simple-harmonic").stations]
    assert labels == [*"0123456", *(f"{index}′" for index in range(7))]


def test_sudden_drop_has_a_point_at_its_top_and_its_foot():
    found = [p["at"] for p in points(construct.steps("sudden-drop"), "pitch") if p["angle"] == 300]
    assert [math.hypot(*at) for at in found] == pytest.approx([55, 25])


def test_inches_stay_inches():
    data = exercise("+1.5 shm 180; -1.5 uar 180", {"base_radius": 2}, units="in")
    steps = construct.steps(build_exercise(data))
    assert max(point["at"][1] for point in points(steps, "ordinate")) == pytest.approx(1.5)
    assert max(math.hypot(*point["at"]) for point in points(steps, "pitch")) == pytest.approx(3.5)
    assert not any(" mm" in step.text + step.check for step in steps)
