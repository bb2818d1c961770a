"""A linkage's keys, checked and made into an exercise."""

from collections.abc import Sequence

from construct.errors import InputError, quoted
from construct.families.linkage.cautions import assumed, jam_message
from construct.families.linkage.keys import JointReader, as_list, known_name
from construct.families.linkage.mechanics.assembly import Jam, assemble
from construct.families.linkage.mechanics.chain import SAME_PLACE, Chain
from construct.families.linkage.mechanics.joints import Joint, Pusher, Slider, drive_of
from construct.families.linkage.model import Linkage, LinkageExercise
from construct.families.linkage.statement import given_rows, in_words
from construct.families.linkage.stations import MOST_DIVISIONS
from construct.formats.fields import Fields
from construct.geometry.plane import Box
from construct.problem.exercise import Exercise
from construct.problem.givens import Common

KEYS = ("trace", "diagram", "dead_centres", "guard", "divisions", "diagram_scale", "joints")
MOST_JOINTS = 24

__all__ = ["KEYS", "build", "given_rows", "in_words"]


def build(common: Common) -> LinkageExercise:
    top, unit = common.top, common.unit
    joints = _read_joints(common)
    try:
        chain = assemble(joints)
    except Jam as jam:
        raise InputError(jam_message(jam, unit)) from None
    traced, diagram = _moving_joints(top, "trace", chain), _read_diagram(top, chain)
    if not traced and not diagram:
        traced = [chain.moving[-1].name]
        common.assumptions.append(f"The locus wanted is that of {traced[0]}, the last joint.")
    twelfth = top.number("diagram_scale", 2, 100, "mm") or (12.7 if unit.name == "in" else 12)
    linkage = Linkage(
        letter="",
        given=tuple(joints),
        chain=chain,
        unit=unit,
        traced=tuple(traced),
        diagram=diagram,
        guard=top.length("guard", unit),
        shows_dead_centres=top.flag("dead_centres") or bool(diagram),
        asked_divisions=top.whole("divisions", 4, MOST_DIVISIONS),
        base_line=12 * twelfth,
    )
    if linkage.shows_dead_centres and not linkage.output:
        raise InputError("dead_centres does not apply: no slider or lever is driven to and fro. Remove it.")
    common.assumptions += assumed(linkage)
    return Exercise(parts=(linkage,), **common.fields("Locus of a linkage"))


def _read_joints(common: Common) -> list[Joint]:
    joints: list[Joint] = []
    common.top.standard["joints"] = []
    for table in common.top.tables("joints", MOST_JOINTS):
        reader = JointReader(table, joints, common.unit, common.assumptions)
        joints.append(reader.read())
        common.top.standard["joints"].append(reader.fields.standard)
    if not joints:
        raise InputError('a linkage needs joints. List them, starting as in joints = [{ name = "O", at = [0, 0] }].')
    drives = [drive for drive in map(drive_of, joints) if drive]
    if not drives:
        raise InputError("joints: nothing drives the linkage. Add a crank, or give a joint a travel.")
    if len(drives) > 1 and any(drive.is_full for drive in drives):
        raise InputError('joints: only a lone driver can have a "full" swing or travel. Give its size instead.')
    return joints


def _moving_joints(top: Fields, key: str, chain: Chain) -> list[str]:
    if key not in top:
        return []
    names, moving = [], [joint.name for joint in chain.joints if _moves(chain, joint.name)]
    for written in as_list(top.raw(key)):
        name = known_name(written, [joint.name for joint in chain.joints])
        if name is None or name not in moving:
            fault = "does not move" if name else "is not a joint"
            raise InputError(f"{key} names {quoted(written)}, which {fault}. Use one of: {', '.join(moving)}.")
        names.append(name)
    top.standard[key] = list(dict.fromkeys(names))
    return list(top.standard[key])


def _moves(chain: Chain, name: str) -> bool:
    box = Box.around(chain.swept[name])
    return max(box.width, box.height) > 10 * SAME_PLACE


def _read_diagram(top: Fields, chain: Chain) -> str | None:
    names: Sequence[str] = _moving_joints(top, "diagram", chain)
    if not names:
        return None
    sliders = [joint.name for joint in chain.joints if isinstance(joint, Slider | Pusher)]
    if len(names) > 1 or names[0] not in sliders:
        cure = f"Use one of: {', '.join(sliders)}." if sliders else "This linkage has none, so remove it."
        raise InputError(f"diagram must name one slider. {cure}")
    top.standard["diagram"] = names[0]
    return names[0]
