"""What a statement leaves out or gets oddly wrong about the cam as a whole."""

from typing import Any

from construct.formats.units import UNITS
from construct.reader.reading import Reading
from construct.reader.tokens import SENTENCE, Token, beside
from construct.reader.vocabulary import DRAWING_WORDS

_REFUSALS = {
    "unknown-law": "{} is not a law that Construct draws. Use uniform velocity, SHM, UAR, cycloidal or 3-4-5 motion.",
    "unknown-cam": "A {} is given by its outline, not by its motion. Describe it under [outline] in an exercise file.",
}


def refuse_the_unknown(tokens: list[Token], has_motion: bool, reading: Reading) -> None:
    for token in tokens:
        if token.tag == "unknown-law" or (token.tag == "unknown-cam" and not has_motion):
            reading.problems.append(_REFUSALS[token.tag].format(reading.quote(token)))
        elif token.tag == "unknown-cam":
            reading.warnings.append(f"{reading.quote(token)} is drawn as a plate cam with the motion given.")
    if has_motion or reading.problems:
        return
    if elsewhere := next((token for token in tokens if token.tag == "elsewhere"), None):
        reading.problems.append(
            f"The motion is not in the text, which refers to {reading.quote(elsewhere)}. Add each rise, fall and "
            "dwell in words, or give the cam under [outline] in an exercise file."
        )
    else:
        reading.problems.append(
            'No rise, fall or dwell was found. Describe the motion, as in "rises 30 mm in 120° with SHM".'
        )


def complete_mechanism(data: dict[str, Any], tokens: list[Token], swings: bool, reading: Reading) -> None:
    """Decide between a cam and a diagram alone, and name what the cam lacks."""
    cam, follower, parts = data["cam"], data["follower"], data["parts"]
    tags = {token.tag for token in tokens}
    if "base_radius" not in cam and "nearest_approach" not in cam:
        sized = any(
            key not in ("kind", "offset") or value not in (0, follower.get("kind")) for key, value in follower.items()
        )
        # A radius that could not be placed may be the cam's, so it must not quietly become a diagram alone.
        sized = sized or (
            "base" in tags and any(token.tag in ("length", "bare") and not token.used for token in tokens)
        )
        if "diagram-only" in tags or not (
            _asks_for_cam(tokens) or swings or ("diagram" not in tags and (sized or parts))
        ):
            reading.assumptions.append("The cam has no size, so only the displacement diagram is drawn.")
            data["follower"], data["parts"] = {}, []
            if swings:
                reading.problems.append("A swing in degrees needs its cam. Add the base radius, the arm and the pivot.")
            return
        reading.lack("cam.base_radius", 'The size of the cam is missing. Add it, as in "base circle radius 40 mm".')
    for each in [follower | part for part in parts] or [follower]:
        round_size = "radius" in each or "diameter" in each
        if "kind" not in each:
            follower["kind"] = "roller" if round_size else "flat" if "face_width" in each else "knife-edge"
            reading.warnings.append(f"The kind of follower is not given. It is taken as {follower['kind']}.")
        elif each["kind"] in ("roller", "spherical") and not round_size:
            reading.lack(
                "follower.diameter", f'The {each["kind"]} follower has no size. Add it, as in "of diameter 20 mm".'
            )
        if swings:
            for key, words in (
                ("arm_length", "an arm 80 mm long"),
                ("pivot_distance", "pivot 90 mm from the cam centre"),
            ):
                if key not in each:
                    reading.lack(f"follower.{key}", f'The {key.replace("_", " ")} is missing. Add it, as in "{words}".')
    _drop_what_agrees(cam, follower)


def _asks_for_cam(tokens: list[Token]) -> bool:
    for index, token in enumerate(tokens):
        before = [each.text for each in beside(tokens, index, -1, SENTENCE)]
        if token.tag == "surface" and DRAWING_WORDS & {*before}:
            return True
        is_object = token.text == "cam" and DRAWING_WORDS - {"design", "find", "determine"} & {*before[:2]}
        if is_object and not any(each.tag == "diagram" for each in beside(tokens, index, 1)):
            return True
    return False


def _drop_what_agrees(cam: dict[str, Any], follower: dict[str, Any]) -> None:
    """A size given in two ways is kept once. Two that disagree are left for the exercise's own check."""
    radius = follower.get("radius", follower.get("diameter", 0) / 2)
    if "radius" in follower and follower.get("diameter") == 2 * radius:
        del follower["diameter"]
    base = cam.get("base_radius")
    if isinstance(base, int | float) and abs(cam.get("nearest_approach", -1) - base - radius) < 1e-6:
        del cam["nearest_approach"]


def doubt_sizes(data: dict[str, Any], reading: Reading) -> None:
    """Name sizes that are legal but look like a slip of the unit or the decimal point."""
    unit, cam = UNITS[data["units"]], data["cam"]
    size = cam.get("base_radius", cam.get("nearest_approach"))
    if not isinstance(size, int | float) or size <= 0:
        return

    def doubt(what: str, value: float) -> None:
        reading.warnings.append(
            f"A cam of radius {unit(size * unit.size)} with {what} of {unit(value * unit.size)} is unusual. "
            "Check both numbers and their units."
        )

    followers = [data["follower"] | part for part in data["parts"]] or [data["follower"]]
    for follower in followers:
        radius = follower.get("radius", follower.get("diameter", 0) / 2)
        if follower.get("kind") == "roller" and radius and not size / 15 <= radius <= 1.5 * size:
            doubt("a roller radius", radius)
    lift = max((segment.get("lift", 0) for segment in data["segments"]), default=0)
    if lift and "arm_length" not in followers[0] and not size / 12 <= lift <= 5 * size:
        doubt("a lift", lift)
    if not 5 <= size * unit.size <= 240:
        reading.warnings.append(f"A cam of radius {unit(size * unit.size)} is unusual. Check the number and its unit.")
