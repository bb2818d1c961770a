"""Which kind of cam a statement is about."""

import re

from construct.errors import InputError
from construct.reader.reading import Reading
from construct.reader.scope.bundled import start_from
from construct.reader.words.tokens import TIMED, Token, has, mentions, tagged, use

SHAPES = ("tangent", "arc", "eccentric", "swash-plate")
_DISC_OFF_CENTRE = re.compile(r"\b(?:dis[ck]|circle|circular|wheel)\b(?! cam)", re.I)
_PLATE_CAM = re.compile(r"\b(?:is|uses) an? (?:plate|dis[ck]|radial) cam", re.I)
_GROOVE = re.compile("groove|slot|track|wall", re.I)
_LEAST_DURATIONS = 2  # of a cam that is given by its motion


def kind_of_cam(tokens: list[Token], reading: Reading) -> str:
    """A family, or one of SHAPES. A name that is left unused is reported later."""
    names = tagged(tokens, "cam-kind")
    kinds = [token.says for token in names]
    if "unknown" in kinds:
        name = reading.quote(names[kinds.index("unknown")])
        raise InputError(
            f"{name} is a kind of cam that Construct does not draw. It draws plate, face, wedge, drum and end cams, "
            f"and swash plates. {start_from('drum-cam', reading.text)}"
        )
    has_motion = (
        len(tagged(tokens, *TIMED)) >= _LEAST_DURATIONS
        and has(tokens, "fall", "both", "dwell")
        and has(tokens, "law", "steady")
    )
    kind = _shape(tokens, kinds, reading.text) if not has_motion else None
    kind = kind or next((each for each in kinds if each not in SHAPES or each == "swash-plate"), "plate-cam")
    if kind in ("drum-cam", "end-cam") and _PLATE_CAM.search(reading.text):
        kind = "plate-cam"  # the other name belongs to the story
    if kind == "wedge-cam" and has(tokens, "angle") and not mentions(tokens, "travel", "travels", "slides"):
        kind = "plate-cam"  # with a wedge for its follower
    if kind == "face-cam" and not _GROOVE.search(reading.text):
        name = reading.quote(names[kinds.index(kind)])
        reading.warnings.append(f"No groove is mentioned, but {name} is drawn as a disc with a groove in its face.")
    use(*(token for token in names if token.says == kind or (kind in ("tangent", "arc") and token.says in SHAPES)))
    return kind


def _shape(tokens: list[Token], kinds: list[str], text: str) -> str | None:
    has_nose = mentions(tokens, "nose")
    if "tangent" in kinds or (has_nose and mentions(tokens, "tangent", "tangents", "tangential")):
        return "tangent"
    if "arc" in kinds or has_nose:
        return "arc"
    is_off_centre = (
        has(tokens, "offset") and _DISC_OFF_CENTRE.search(text) and not has(tokens, "base", "least", "prime")
    )
    return "eccentric" if ("eccentric" in kinds or is_off_centre) and not has(tokens, "dwell", "law") else None
