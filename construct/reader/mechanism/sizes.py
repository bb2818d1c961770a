"""The sizes of a cam and its follower, with each vague one given to whatever still lacks a size."""

from collections.abc import Sequence
from dataclasses import replace

from construct.reader.mechanism.naming import MEASURES, NamingRule, Size, name_numbers
from construct.reader.words.tokens import LINE, Token, clause, first, has, mentions, tagged, use

_OF_THE_CAM = ("base", "prime", "nearest", "metal")
_VAGUE = ("cam_radius", "cam_diameter")
_SPHERICAL_FACE = {"half_width": "roller_radius", "face_width": "roller_diameter"}


def find_sizes(tokens: list[Token], rules: Sequence[NamingRule]) -> list[Size]:
    sizes = _Whole(name_numbers(tokens, rules), tokens).weighed()
    for size in sizes:
        if size.role == "unused":
            size.number.tag = "other"
        elif size.role != "motion":
            use(*size.words)
    return sorted((size for size in sizes if size.number.used), key=lambda size: size.index)


class _Whole:
    """What the statement has as a whole, which decides what a vague size can be."""

    def __init__(self, sizes: list[Size], tokens: list[Token]) -> None:
        self._sizes, self._tokens = sizes, tokens
        self._roles = {size.role for size in sizes}
        self._kinds = {token.says for token in tagged(tokens, "kind") if token.text != "mushroom"}
        self._lacks_roller = not any(role.startswith("roller") for role in self._roles)
        self._with_unit = {
            _subject(each.role) for each in sizes if each.number.tag == "length" and each.role not in _VAGUE
        }
        has_cam = any(role.startswith(_OF_THE_CAM) for role in self._roles)
        vague = [size for size in sizes if size.role in _VAGUE and not has_cam and not self._is_the_followers(size)]
        self._cams_own = max(vague, key=lambda size: size.number.value, default=None)

    def weighed(self) -> list[Size]:
        return [replace(size, role=self._role(size)) for size in self._sizes]

    def _role(self, size: Size) -> str:
        role = size.role
        if role in _VAGUE and size is not self._cams_own:
            return self._spare_role(size)
        if (
            size.cues[0].tag == "prime-radius"
            and self._lacks_roller
            and "roller" in self._kinds
            and self._is_small(size)
        ):
            return "roller_radius"  # some books write r0 for the roller
        if role == "min_curvature_radius" and self._lacks_roller and "spherical" in self._kinds:
            return "roller_radius"
        if (
            role in _SPHERICAL_FACE
            and size.cues[0].tag == "face"
            and self._kinds & {"spherical", "flat"} == {"spherical"}
        ):
            return _SPHERICAL_FACE[role] if size.cues[-1].tag in MEASURES else "roller_size"
        if size.number.tag == "bare" and role != "motion" and _subject(role) in self._with_unit:
            return "unused"
        if role == "base_size" and has(clause(self._tokens, size.index), "diagram"):
            return "unused"
        if role.endswith("_size") and any(other != role and _subject(other) == _subject(role) for other in self._roles):
            return "motion"  # left for the strokes
        return self._arms_role(size)

    def _is_small(self, size: Size) -> bool:
        return any(each.role == "base_radius" and each.number.value > size.number.value for each in self._sizes)

    def _spare_role(self, size: Size) -> str:
        is_round = self._kinds & {"roller", "spherical"} or (not self._kinds and self._is_the_followers(size))
        if not (is_round and self._lacks_roller):
            return "unused"
        self._lacks_roller = False
        return size.role.replace("cam", "roller" if self._is_the_followers(size) else "spare")

    def _is_the_followers(self, size: Size) -> bool:
        """ "The radius of the follower", "follower diameter"."""
        place = self._tokens.index(size.cues[0])
        earlier, later = self._tokens[max(0, place - 1) : place], self._tokens[place + 1 : place + 4]
        is_of_it = mentions(later[:1], "of") and mentions(later, "follower")
        return is_of_it or mentions(earlier, "follower", "follower's")

    def _arms_role(self, size: Size) -> str:
        """The lengths of an arm mean something else where there is none."""
        role, tokens, roles = size.role, self._tokens, self._roles
        has_arm_length = bool(roles & {"arm_length", "length_of_arm"})
        if (
            role == "pivot_distance"
            and not has(tokens, "oscillating", "pivot", "arm")
            and "pivots" not in size.cues[0].text
        ):
            return "nearest_approach"  # "between the centres" of a cam and its roller
        if role == "face_width" and has(tokens, "oscillating") and not has_arm_length:
            return "arm_length"  # an oscillating face runs along its arm
        if role == "length_of_arm" and ("arm_length" in roles or not has(tokens, "oscillating", "pivot")):
            is_of_a_face = any(each.says == "flat" or each.tag == "face" for each in clause(tokens, size.index, LINE))
            return "face_width" if is_of_a_face and "face_width" not in roles else "unused"
        if role in ("arm_length", "pivot_distance") and not has(tokens, "oscillating", "pivots"):
            return role if has_arm_length and "pivot_distance" in roles else "unused"
        return role


def _subject(role: str) -> str:
    """What a role measures: every way of giving the cam's size is one subject."""
    return "cam" if role.startswith(("base", "prime", "nearest", "cam_")) else role.split("_")[0]


def spare_size(tokens: list[Token], sizes: list[Size]) -> list[Size]:
    """For a cam with no size: the one length left over that is its least, or is measured from its centre."""
    if any(size.role.startswith((*_OF_THE_CAM, "cam")) for size in sizes):
        return []
    spare = []
    for index, token in enumerate(tokens):
        others = clause(tokens, index, LINE) if token.tag == "length" and not token.used else []
        origin = first(others, "centre", "above") or next(
            (each for each in others if each.text in ("centre", "center", "axis")), None
        )
        least = first(others, "least") if mentions(others, "cam", "of the cam", "of cam") else None
        if cue := origin or least:
            role = "spare_base" if has(others, "surface") or not origin else "spare_distance"
            spare.append(Size(role, token, (cue,), index))
    if len(spare) != 1:
        return []
    use(*spare[0].words)
    return spare
