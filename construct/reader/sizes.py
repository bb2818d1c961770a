"""Each number that is not part of the motion, matched to the words that name it."""

from dataclasses import dataclass, replace
from itertools import product

from construct.reader.tokens import LINE, QUANTITIES, SENTENCE, Ruler, Token, beside, clause
from construct.reader.vocabulary import SIZE_RULES

_REACH, _BARE_REACH = 8.0, 3.0
_MOST_APART = 18  # tokens
_MEASURES = ("radius", "diameter")
_NAMING = (["radius"], ["diameter"], ["width"])
_AFTER_THE_NUMBER = ("thick", "wide", "long", "across", "broad")
_NEW_PHRASE = ("a", "an", "for", "with", "has", ",")
_SUBJECTS = ("base", "least", "prime", "kind", "shaft", "other-size", "face")
_SPHERICAL_FACE = {"half_width": "roller_radius", "face_width": "roller_diameter"}


@dataclass(frozen=True)
class Size:
    """A number, the given that it is (a name from SIZE_RULES), and the words that say so."""

    role: str
    number: Token
    cues: tuple[Token, ...]
    index: int


def find_sizes(tokens: list[Token]) -> list[Size]:
    """The closest matches are made first, and a word names one number only."""
    ruler = Ruler(tokens)
    candidates = [
        (cost, index, role, cues)
        for index, token in enumerate(tokens)
        if token.tag in ("length", "bare", "angle", "time") and token.low is None
        for cost, role, cues in _candidates(tokens, index, ruler)
    ]
    sizes, taken = [], set[object]()
    for _, index, role, cues in sorted(candidates):
        # A landmark may be an end of two distances.
        own = {index, cues, *(cue for cue in cues if tokens[cue].tag not in ("centre", "pivot", "trace"))}
        if not own & taken:
            taken |= own
            sizes.append(Size(role, tokens[index], tuple(tokens[cue] for cue in cues), index))
    sizes = _weigh_vague(sizes, tokens)
    for size in sizes:
        if size.role == "unused":
            size.number.tag = "other"
        elif size.role != "motion":
            size.number.used = True
    return sorted((size for size in sizes if size.number.used), key=lambda size: size.index)


def is_loose(size: Size, tokens: list[Token]) -> bool:
    """Whether unknown words part a number from its name, or follow it as in "4 mm of play". They may own it."""
    places = [size.index, *map(tokens.index, size.cues)]
    after = tokens[size.index + 1 : size.index + 3]
    is_of_another = len(after) == 2 and after[0].text == "of" and after[1].tag == "word"
    return is_of_another or sum(token.tag == "word" for token in tokens[min(places) : max(places)]) >= 2


def _weigh_vague(sizes: list[Size], tokens: list[Token]) -> list[Size]:
    """A radius or a length that does not say of what goes to whatever still lacks one."""
    roles, tags = {size.role for size in sizes}, {token.tag for token in tokens}
    has_cam = any(role.startswith(("base", "prime", "nearest", "metal")) for role in roles)
    needs_roller = any(token.says in ("roller", "spherical") for token in tokens)
    needs_roller = needs_roller and not any(role.startswith("roller") for role in roles)
    with_unit = {_family(size.role) for size in sizes if size.number.tag == "length" and size.role[:3] != "cam"}
    vague = [size for size in sizes if size.role in ("cam_radius", "cam_diameter")]
    largest = None if has_cam else max(vague, key=lambda size: size.number.value, default=None)
    weighed = []
    for size in sizes:
        role = size.role
        if size in vague and size is not largest:
            role, needs_roller = role.replace("cam", "spare") if needs_roller else "unused", False
        elif role == "min_curvature_radius" and needs_roller and any(token.says == "spherical" for token in tokens):
            role = "roller_radius"
        elif role in _SPHERICAL_FACE and _is_spherical_face(size, tokens):
            role = _SPHERICAL_FACE[size.role] if size.cues[-1].tag in _MEASURES else "roller_size"
        elif role == "interval" and not (5 <= size.number.value <= 90 and 360 % size.number.value == 0):
            role = "motion"
        elif (
            role == "pivot_distance"
            and not tags & {"oscillating", "pivot", "arm"}
            and "pivots" not in size.cues[0].text
        ):
            role = "nearest_approach"  # "between the centres" of a cam and its roller
        elif size.number.tag == "bare" and role != "motion" and _family(role) in with_unit:
            role = "unused"
        elif role == "face_width" and "oscillating" in tags and not roles & {"arm_length", "length_of_arm"}:
            role = "arm_length"  # an oscillating face runs along its arm
        elif role == "base_size" and any(token.tag == "diagram" for token in clause(tokens, size.index)):
            role = "unused"
        elif role == "length_of_arm" and ("arm_length" in roles or not tags & {"oscillating", "pivot"}):
            role = "face_width" if "face_width" not in roles and _near_flat(tokens, size.index) else "unused"
        elif role in ("arm_length", "pivot_distance") and not tags & {"oscillating", "pivots"}:
            role = role if "pivot_distance" in roles and roles & {"arm_length", "length_of_arm"} else "unused"
        elif role.endswith("_size") and any(other != role and other.startswith(role[:4]) for other in roles):
            role = "motion"  # left for the strokes
        weighed.append(replace(size, role=role))
    return weighed


def _is_spherical_face(size: Size, tokens: list[Token]) -> bool:
    kinds = {token.says for token in tokens if token.tag == "kind" and token.text != "mushroom"}
    return size.cues[0].tag == "face" and "spherical" in kinds and "flat" not in kinds


def _family(role: str) -> str:
    """What a role measures: every way of giving the cam's size is one family."""
    return "cam" if role.startswith(("base", "prime", "nearest", "cam")) else role.split("_")[0]


def _near_flat(tokens: list[Token], index: int) -> bool:
    return any(token.says == "flat" or token.tag == "face" for token in clause(tokens, index, LINE))


def spare_size(tokens: list[Token], sizes: list[Size]) -> list[Size]:
    """For a cam with no size: the one length left over that is measured from its centre."""
    if any(size.role.startswith(("base", "prime", "nearest", "metal", "cam")) for size in sizes):
        return []
    spare = []
    for index, token in enumerate(tokens):
        others = clause(tokens, index, LINE) if token.tag == "length" and not token.used else []
        cues = [each for each in others if each.tag in ("centre", "above") or each.text in ("centre", "center", "axis")]
        if cues:
            role = "spare_base" if any(each.tag == "surface" for each in others) else "spare_distance"
            spare.append(Size(role, token, (cues[0],), index))
    if len(spare) != 1:
        return []
    spare[0].number.used = True
    return spare


def _candidates(tokens: list[Token], index: int, ruler: Ruler) -> list[tuple[float, str, tuple[int, ...]]]:
    number, near = tokens[index], _nearby(tokens, index)
    if "pivot" in near:
        near.pop("side", None)  # it is the pivot's side, and not an offset's
    following = beside(tokens, index, 1, LINE | {"comma"})
    after = [each.tag for each in following if each.tag not in ("label", "filler") and each.low is None]
    own_measure = after[0] if after[:1] in _NAMING and not QUANTITIES & {*after[:4]} else ""
    named_after = own_measure or after[:1] == ["side"]
    found = []
    for role, kind, tags, handicap in SIZE_RULES:
        if kind != number.tag and (kind, number.tag) != ("length", "bare"):
            continue
        if role == "motion" and kind == "length" and named_after:
            continue
        for cues in product(*(near.get(tag, ()) for tag in tags)):
            gap = ruler.gap(index, *cues)
            if tags[0] == "kind" and tokens[cues[0]].says == "knife-edge" and "centre" not in tags:
                continue
            if "centre" in tags or "trace" in tags or "nearest" in tags or "least-distance" in tags:
                gap /= 1 if _crosses_line(tokens, index, *cues) else 2  # a distance takes many words to describe
            cost = gap + handicap + (0.4 if min(cues) > index else 0) + _stolen(tokens, cues, ruler)
            cost += sum(3 for cue in cues if cue < index and tokens[cue].text in _AFTER_THE_NUMBER)
            cost += 3 if own_measure and own_measure not in tags else 0
            cost += 3 if named_after and not own_measure and role.startswith(("roller", "shaft", "base")) else 0
            cost += 2 if any(each.text in _NEW_PHRASE for each in tokens[index : max(cues)]) else 0
            if cost <= _REACH and (number.tag != "bare" or gap <= _BARE_REACH):
                found.append((cost, role, cues))
    return found


def _crosses_line(tokens: list[Token], *places: int) -> bool:
    return any(token.tag == "line" for token in tokens[min(places) : max(places)])


def _nearby(tokens: list[Token], index: int) -> dict[str, list[int]]:
    """The nearest token of each tag on each side, up to the next number."""
    near: dict[str, list[int]] = {}
    for step in (-1, 1):
        seen = set()
        for other in range(index + step, index + step * _MOST_APART, step):
            if not 0 <= other < len(tokens) or tokens[other].tag in SENTENCE | QUANTITIES:
                break
            if tokens[other].tag not in seen:
                seen.add(tokens[other].tag)
                near.setdefault(tokens[other].tag, []).append(other)
    return near


def _stolen(tokens: list[Token], cues: tuple[int, ...], ruler: Ruler) -> float:
    """A handicap if "radius" or "diameter" plainly belongs to something else."""
    *subject, measure = cues
    if tokens[measure].tag not in _MEASURES:
        return 0
    for step in (-1, 1):
        other = measure + step
        while 0 <= other < len(tokens) and tokens[other].tag == "filler" and abs(other - measure) < 5:
            other += step
        if 0 <= other < len(tokens) and tokens[other].tag in _SUBJECTS:
            same = subject and (other == subject[0] or {tokens[other].tag, tokens[subject[0]].tag} == {"base", "least"})
            if same or (subject and ruler.gap(subject[0], measure) < ruler.gap(other, measure)):
                return 0
            if step == -1 and tokens[other].tag == "least" and subject and tokens[subject[0]].tag == "prime":
                return -1
            if step == -1 and subject and ruler.gap(subject[0], measure) <= 0.2 and tokens[other].tag != "least":
                continue
            return 3
    return 0
