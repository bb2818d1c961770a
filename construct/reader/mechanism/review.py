"""What a statement leaves out or gets oddly wrong about the cam as a whole."""

from itertools import pairwise
from typing import Any

from construct.formats.units import UNITS
from construct.reader.accounting.numbers import is_strange
from construct.reader.reading import Reading
from construct.reader.words.tokens import SENTENCE, Token, after, before, has, mentions, tagged

_DRAWING_WORDS = ("draw", "construct", "lay out", "layout", "set out", "plot", "sketch")
_FINDING_WORDS = ("design", "find", "determine")
_ARM_EXAMPLES = {"arm_length": "an arm 80 mm long", "pivot_distance": "pivot 90 mm from the cam centre"}
_AMPLE_ARM = 1.5  # of the pivot distance, so that the cam does not reach the end of a flat arm
# Sizes outside these look like a slip of the unit or the decimal point.
_USUAL_RADIUS = (5, 240)  # mm
_USUAL_ROLLER, _USUAL_LIFT = (1 / 15, 1.5), (1 / 12, 5)  # of the cam's radius

Tables = dict[str, Any]


def has_size(data: Tables) -> bool:
    return "base_radius" in data["cam"] or "nearest_approach" in data["cam"]


def followers(data: Tables) -> list[dict[str, Any]]:
    return [data["follower"] | part for part in data["parts"]] or [data["follower"]]


def asks_for_cam(tokens: list[Token]) -> bool:
    for index, token in enumerate(tokens):
        if token.tag == "surface" and mentions(before(tokens, index, SENTENCE), *_DRAWING_WORDS, *_FINDING_WORDS):
            return not has(tokens, "diagram-only")
        is_drawn = token.text == "cam" and mentions(before(tokens, index, SENTENCE)[:2], *_DRAWING_WORDS)
        if is_drawn and not has(after(tokens, index), "diagram"):
            return not has(tokens, "diagram-only")
    return False


def complete_mechanism(data: Tables, tokens: list[Token], swings: bool, reading: Reading) -> None:
    """Decide between a cam and a diagram alone, and name what the cam lacks."""
    if not has_size(data) and _is_diagram_alone(data, tokens, swings):
        notes = reading.warnings if _names_a_size(tokens) else reading.assumptions
        notes.append("The cam has no size, so only the displacement diagram is drawn.")
        data["follower"], data["parts"] = {}, []
        if swings:
            reading.problems.append("A swing in degrees needs its cam. Add the base radius, the arm and the pivot.")
        return
    if not has_size(data):
        reading.lack("cam.base_radius", 'The size of the cam is missing. Add it, as in "base circle radius 40 mm".')
    if not asks_for_cam(tokens):
        _work_from_pitch_curve(data, reading)
    complete_followers(data, swings, reading)
    _drop_what_agrees(data["cam"], data["follower"])


def _names_a_size(tokens: list[Token]) -> bool:
    """Then its number has been lost, unless the problem says that it wants no cam."""
    names = (
        token.tag in ("base", "prime", "least", "nearest")
        and (
            following.tag in ("radius", "diameter")
            or following.text in ("r", "is")
            or (following.tag == "word" and is_strange(following))
        )
        for token, following in pairwise(tokens)
    )
    is_unmeasured_circle = has(tokens, "base") and has(tokens, "radius", "diameter")
    return not has(tokens, "diagram-only") and (is_unmeasured_circle or any(names))


def _work_from_pitch_curve(data: Tables, reading: Reading) -> None:
    """A pressure angle needs only the path of the roller's centre, so a problem may leave out the roller's size."""
    follower = data["follower"]
    is_by_prime_circle = "nearest_approach" in data["cam"] or (
        data["cam"].get("base_radius") == "smallest" and "prime" in reading.text.lower()
    )
    if (
        is_by_prime_circle
        and "pressure-angle" in data["show"]
        and follower.get("kind") == "roller"
        and not roller_radius(follower)
    ):
        follower["kind"] = "knife-edge"
        reading.warnings.append("The roller has no size, so its pitch curve is worked, as if for a knife edge.")


def _is_diagram_alone(data: Tables, tokens: list[Token], swings: bool) -> bool:
    if has(tokens, "diagram-only"):
        return True
    follower_has_size = any(value for key, value in data["follower"].items() if key not in ("kind", "direction"))
    # A radius that could not be placed may be the cam's.
    may_have_size = has(tokens, "base") and not all(token.used for token in tagged(tokens, "length", "bare"))
    describes_cam = follower_has_size or may_have_size or data["parts"]
    wants_only_motion = has(tokens, "diagram", "peaks", "show") and (has(tokens, "diagram") or not may_have_size)
    return not (asks_for_cam(tokens) or swings or (describes_cam and not wants_only_motion))


def complete_followers(data: Tables, swings: bool, reading: Reading) -> None:
    for follower in followers(data):
        is_round = "radius" in follower or "diameter" in follower
        if "kind" not in follower:
            kind = data["follower"]["kind"] = (
                "roller" if is_round else "flat" if "face_width" in follower else "knife-edge"
            )
            reading.warnings.append(f"The kind of follower is not given. It is taken as {kind}.")
        elif follower["kind"] in ("roller", "spherical") and not is_round:
            reading.lack(
                "follower.diameter", f'The {follower["kind"]} follower has no size. Add it, as in "of diameter 20 mm".'
            )
        if follower.get("kind") == "flat" and "pivot_distance" in follower and "arm_length" not in follower:
            follower["arm_length"] = data["follower"]["arm_length"] = _AMPLE_ARM * follower["pivot_distance"]
            reading.warnings.append(
                "The flat arm has no length, so it is drawn half as long again as its pivot distance."
            )
        for key, example in _ARM_EXAMPLES.items():
            if swings and key not in follower:
                reading.lack(f"follower.{key}", f'The {key.replace("_", " ")} is missing. Add it, as in "{example}".')


def roller_radius(follower: dict[str, Any]) -> float:
    return follower.get("radius", follower.get("diameter", 0) / 2)


def _drop_what_agrees(cam: dict[str, Any], follower: dict[str, Any]) -> None:
    """A size given in two ways is kept once. Two that disagree are left for the exercise's own check."""
    radius, base = roller_radius(follower), cam.get("base_radius")
    if "radius" in follower and follower.get("diameter") == 2 * radius:
        del follower["diameter"]
    if isinstance(base, int | float) and abs(cam.get("nearest_approach", -1) - base - radius) < 1e-6:
        del cam["nearest_approach"]


def doubt_sizes(data: Tables, reading: Reading) -> None:
    """Name sizes that are legal but unlikely."""
    unit, size = UNITS[data["units"]], data["cam"].get("base_radius", data["cam"].get("nearest_approach"))
    if not isinstance(size, int | float) or size <= 0:
        return
    cam = f"A cam of radius {unit(size * unit.size)}"

    def doubt(what: str, value: float, usual: tuple[float, float]) -> None:
        if value and not usual[0] <= value / size <= usual[1]:
            reading.warnings.append(
                f"{cam} with {what} of {unit(value * unit.size)} is unusual. Check both numbers and their units."
            )

    for follower in followers(data):
        if follower.get("kind") == "roller":
            doubt("a roller radius", roller_radius(follower), _USUAL_ROLLER)
    if "arm_length" not in followers(data)[0]:
        doubt("a lift", max((segment.get("lift", 0) for segment in data.get("segments", ())), default=0), _USUAL_LIFT)
    if not _USUAL_RADIUS[0] <= size * unit.size <= _USUAL_RADIUS[1]:
        reading.warnings.append(f"{cam} is unusual. Check the number and its unit.")
