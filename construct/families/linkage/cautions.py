"""Why a linkage cannot be put together, what was assumed of one that can, and what its maker should know."""

from collections.abc import Iterator

import numpy as np

from construct.families.linkage import wording
from construct.families.linkage.mechanics.assembly import EXACT, Jam
from construct.families.linkage.mechanics.chain import Chain
from construct.families.linkage.mechanics.joints import Crank, Cut, Pin, Pusher, span
from construct.families.linkage.mechanics.links import Link, widest_phase
from construct.families.linkage.model import Linkage
from construct.families.linkage.stations import HALF_TOLERANCE
from construct.families.linkage.wording import link, moment, plain
from construct.formats.units import Unit, significant
from construct.formats.wording import all_of
from construct.geometry.plane import TURN, lengths
from construct.problem.solution import Caution


def jam_message(jam: Jam, unit: Unit) -> str:
    chain, joint = jam.before, jam.joint
    if not isinstance(joint, Cut) or not jam.gap:
        together = f"{all_of(joint.parents)} are always in the same place, so they give it no direction"
        return f"joint {joint.name}: {together}. Find it from two joints that lie apart."
    fault, cure = _fault(chain, joint, jam.worst, jam.gap, unit)
    worst = f"when {moment(chain, jam.worst, unit)}, {fault}"
    if not jam.first:
        return f"joint {joint.name} cannot be assembled, even in the given position: {worst}. {cure}."
    if len(chain.drives) == 1 and isinstance(chain.driver, Crank | Pusher):
        key = "swing" if isinstance(chain.driver, Crank) else "travel"
        cure += f', or give {chain.driver.name} {key} = "full" to move it only as far as it can go'
    return f"joint {joint.name} cannot be assembled: {worst}. It jams when {moment(chain, jam.first, unit)}. {cure}."


def _amount(gap: float, unit: Unit) -> str:
    return unit(gap) if gap >= 0.01 * unit.size else f"{significant(gap / unit.size, 1)} {unit.name}"


def _fault(chain: Chain, joint: Cut, phase: float, gap: float, unit: Unit) -> tuple[str, str]:
    """What is wrong at a phase, and its cure."""
    names = [plain(link(parent, joint.name)) for parent in joint.parents]
    amount, enough = _amount(gap, unit), unit(unit.rounded_up(gap))
    if not isinstance(joint, Pin):
        least = unit(unit.rounded_up(joint.shortest + gap))
        return f"{names[0]} is {amount} too short to reach its slide", f"Make it at least {least} long"
    if lengths(span(joint, chain.places([phase])))[0] > sum(joint.lengths):
        return f"{all_of(names)} are {amount} too short to meet", f"Lengthen them by {enough} between them"
    close = f"{all_of(joint.sources)} are {amount} too close for {all_of(names)} to meet"
    return close, f"Make the two lengths more alike by {enough}"


def assumed(linkage: Linkage) -> Iterator[str]:
    chain, unit = linkage.chain, linkage.unit
    for joint in chain.joints:
        if isinstance(joint, Cut) and joint.is_guessed:
            where = plain(wording.which_cut(chain, joint))
            yield f"Of its two places, {joint.name} takes the one {where}. Set near to choose."
    for each in linkage.links:
        if each.slides and max(each.marks) < each.apart and not _ends_short(chain, each):
            least = unit(unit.rounded_up(each.apart))
            yield f"The link from {each.first} is long enough to reach {each.second} throughout: at least {least}."

    if linkage.guard:
        yield "The guard's clearance is measured from the centre lines of the links, whose thickness is not given."


def _ends_short(chain: Chain, rod: Link) -> bool:
    """Whether its furthest point is mostly past the guide, as a rod's end would be, and yet not always."""
    apart = lengths(chain.swept[rod.second] - chain.swept[rod.first])
    return rod.slides and bool(np.median(apart) < max(rod.marks) < rod.apart - EXACT)


def mechanical_cautions(linkage: Linkage) -> Iterator[Caution]:
    chain, unit = linkage.chain, linkage.unit
    for joint in chain.joints:
        if isinstance(joint, Cut) and joint.shortfall:
            phase, gap = joint.shortfall
            fault, cure = _fault(chain, joint, phase, gap, unit)
            drawn = f"That hardly shows in a drawing, so {joint.name} is put where they come nearest"
            yield Caution(
                "too-short", f"When {moment(chain, phase, unit)}, {fault}. {drawn}. {cure} before building it."
            )
        if isinstance(joint, Cut) and joint.change_points:
            yield _change_points(chain, joint, unit)
    for rod in linkage.links:
        if passes := next((joint.passes for joint in rod.carried), ()):
            yield Caution(
                "change-point",
                f"{rod.first} passes right over {rod.second} when {moment(chain, passes[0], unit)}, and its link could "
                f"then point any way. It is carried smoothly on.{_left_open(chain)}",
            )
        if _ends_short(chain, rod):
            end = max(rod.carried, key=lambda joint: joint.offset.x).name
            yield Caution(
                "leaves-guide",
                f"A rod that ends at {end} is {_amount(rod.apart - max(rod.marks), unit)} too short to reach "
                f"{rod.second} when {moment(chain, widest_phase(chain, rod), unit)}. It is drawn as if it stayed in "
                f"its guide. Make it at least {unit(unit.rounded_up(rod.apart))} long.",
            )


def _change_points(chain: Chain, joint: Cut, unit: Unit) -> Caution:
    when = all_of(list(dict.fromkeys(f"when {moment(chain, phase, unit)}" for phase in joint.change_points)))
    taken = "It is kept to one side, as a spring would keep it." if joint.keeps_side else "It is carried smoothly on."
    if left_open := "" if joint.keeps_side else _left_open(chain):
        taken += f"{left_open} Or set keep_side = true for {joint.name}."
    return Caution("change-point", f"The two places for {joint.name} meet {when}, and it could go either way. {taken}")


def _left_open(chain: Chain) -> str:
    turns = [drive.distance / TURN if drive.is_turning else 0.5 for drive in chain.drives.values()]
    is_left_open = not chain.is_closed and np.allclose(turns, np.round(turns))
    return " So the linkage does not end as it began: double the turns to close the locus." if is_left_open else ""


def cautions(linkage: Linkage) -> list[Caution]:
    found = list(mechanical_cautions(linkage))
    if (error := linkage.straying()) > HALF_TOLERANCE:
        cause = "A joint moves so suddenly that a smooth curve through the plotted points may be"
        found.append(Caution("sudden", f"{cause} {error:.1f} mm out. Copy the shape of the finished drawing there."))
    return found
