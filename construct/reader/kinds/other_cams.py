"""The sizes of drum, end and wedge cams. Their motion is read as a plate cam's is."""

from typing import Any

from construct.families import FAMILIES
from construct.reader.mechanism import rules
from construct.reader.mechanism.naming import NamingRule
from construct.reader.mechanism.own_sizes import OwnSizes
from construct.reader.mechanism.review import complete_followers
from construct.reader.reading import Reading

_BODY = "cam-kind|'cam|'cylinder|'drum|'barrel|'tube|'blank|'outside|'outer|'external|'mean|prime|base"
_CYLINDER = (
    NamingRule("cam.diameter", f"{_BODY} diameter", 0.5),
    NamingRule("cam.diameter", "diameter", 4.5),
    NamingRule("cam.diameter", f"{_BODY} radius", 0.5, factor=2),
    NamingRule("cam.least_diameter", "least radius", factor=2),
    NamingRule("cam.least_diameter", "least diameter"),
)
_HEIGHT = "'height|'high|'thickness|'depth"
_LEAST_HEIGHT = (
    NamingRule("cam.least_height", f"least|base|lowest|'initial|'starting {_HEIGHT}", -1),
    NamingRule("cam.least_height", _HEIGHT, 3),
)
_COMMON = (*rules.ROLLER, *rules.DRIVE, *rules.MOTION)
RULES = {
    "drum-cam": (
        *_CYLINDER,
        NamingRule("cam.groove_depth", "'deep|'depth"),
        NamingRule("cam.groove_width", "width"),
        NamingRule("cam.length", "long", 1),
        *rules.SHAFT,
        *_COMMON,
    ),
    "end-cam": (
        *_CYLINDER,
        *_LEAST_HEIGHT,
        NamingRule("cam.bore", "'bore|'inside|'inner|'internal diameter", -0.5),
        NamingRule("cam.bore", "'bore", 0.2),
        *_COMMON,
    ),
    "wedge-cam": (*_LEAST_HEIGHT, *_COMMON),
}

Tables = dict[str, Any]


def complete(family: str, data: Tables, sizes: OwnSizes, reading: Reading) -> None:
    cam, follower = data["cam"], data["follower"]
    if family != "wedge-cam":
        cam["diameter"] = _diameter(sizes, reading)
    for key in ("groove_depth", "length", "bore", "least_height"):
        cam[key] = sizes.take(f"cam.{key}", key.replace("_", " ").capitalize())
    if family == "drum-cam":
        follower.setdefault("kind", "roller")
        if (
            "radius" not in follower
            and "diameter" not in follower
            and (width := sizes.take("cam.groove_width", "Groove width"))
        ):
            follower["diameter"] = width
    if follower.get("offset") == 0:
        del follower["offset"]
    complete_followers(data, False, reading)


def _diameter(sizes: OwnSizes, reading: Reading) -> float | None:
    least = sizes.all_of("cam.least_diameter")
    if sizes.all_of("cam.diameter") or not least:
        return sizes.need("cam.diameter", "Cam's diameter", "a cylinder 60 mm in diameter")
    reading.warnings.append(f"This cam is a cylinder, so {reading.quote(*least[0].words)} is read as its outside.")
    return sizes.use(least[0], "cam.diameter", "Cam's diameter")


def without_foreign_keys(family: str, data: Tables, reading: Reading) -> Tables:
    """What only a plate cam can be asked is dropped, with a word to say so."""
    known = ("units", *FAMILIES[family].gives("givens").KEYS)
    for key in (key for key, value in data.items() if value and key not in known):
        words = next((given.words[0] for given in reading.givens if given.key.startswith(key) and given.words), None)
        what = reading.quote(words) if words else key.replace("_", " ")
        reading.warnings.append(f"{what} is not used for a {family.replace('-', ' ')}.")
    return {key: value for key, value in data.items() if key in known}
