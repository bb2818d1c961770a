"""The list of families, and the way from an exercise file's content to the right one."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from construct.errors import InputError
from construct.formats.fields import Fields
from construct.problem.exercise import FORMAT, Exercise, Family
from construct.problem.givens import Common

# In the order of the course. The first is taken when a file names none.
_LISTED = (
    Family("plate-cam", "Plate cams", "plate_cam"),
    Family("face-cam", "Face cams", "face_cam"),
    Family("wedge-cam", "Wedge cams", "wedge_cam"),
    Family("drum-cam", "Drum cams", "drum_cam"),
    Family("end-cam", "End cams", "end_cam"),
    Family("swash-plate", "Swash plates", "swash_plate"),
    Family("linkage", "Linkages", "linkage"),
    Family("cycloid", "Cycloids and trochoids", "cycloid", kin="loci"),
    Family("involute", "Involutes", "involute", kin="loci"),
    Family("spiral", "Spirals", "spiral", kin="loci"),
    Family("helix", "Helices", "helix", kin="loci"),
)
FAMILIES = {family.name: family for family in _LISTED}
USUAL_FAMILY = _LISTED[0]


def family_of(data: Mapping[str, Any]) -> Family:
    named = Fields({"family": _value(data, "family") or USUAL_FAMILY.name}, "", ["family"])
    return FAMILIES[named.word("family", list(FAMILIES)) or USUAL_FAMILY.name]


def build_exercise(data: Mapping[str, Any], name: str = "exercise", source: Path | None = None) -> Exercise:
    """Check an exercise. Only one that came from the file `source` may name other files."""
    # Before the keys are checked, since a later format may have new ones.
    version = _value(data, "format")
    if isinstance(version, int | float) and version > FORMAT:
        raise InputError(f"format = {version} is later than this version reads ({FORMAT}). Upgrade Construct.")
    family = family_of(data)
    common = Common(data, family, name, source)
    if family is not USUAL_FAMILY:
        common.top.standard["family"] = family.name
    return family.gives("givens").build(common)


def _value(data: Mapping[str, Any], key: str) -> Any:
    return next((value for written, value in data.items() if str(written).strip().lower() == key), None)
