"""The problem in words, and its givens as a table."""

from construct.families.linkage import wording
from construct.families.linkage.mechanics.chain import Chain
from construct.families.linkage.mechanics.joints import Carried, Crank, Joint, Pin, Pusher, Slider
from construct.families.linkage.model import Linkage, LinkageExercise
from construct.families.linkage.wording import link, plain
from construct.formats.wording import all_of, counted
from construct.geometry.plane import Point


def in_words(exercise: LinkageExercise) -> str:
    linkage = exercise.part()
    sentences = [f"{joint.name} is {_description(linkage, joint)}." for joint in linkage.chain.joints]
    if len(linkage.chain.drives) > 1:
        sentences.append("The drivers move steadily, and start and finish together.")
    return plain(f"{' '.join(sentences)}\nDraw {all_of(_asked(linkage))}.")


def given_rows(exercise: LinkageExercise, parts: list[Linkage]) -> list[tuple[str, str]]:
    linkage = parts[0]
    rows = [(plain(name), plain(words)) for name, words in (_row(linkage, joint) for joint in linkage.chain.joints)]
    return rows + ([("Guard", f"{linkage.unit(linkage.guard)} clear")] if linkage.guard else [])


def _row(linkage: Linkage, joint: Joint) -> tuple[str, str]:
    chain, unit, origin = linkage.chain, linkage.unit, wording.datum(linkage.chain)
    place = wording.offset(chain.start[joint.name] - chain.start[origin], origin, unit)
    match joint:
        case Crank():
            starts, moves = wording.heading(Point.polar(1, joint.start)), wording.movement(joint, joint.drive, unit)
            name = f"{'Crank' if joint.drive.is_turning else 'Arm'} {link(joint.centre, joint.name)}"
            return name, f"{unit(joint.length)}; starts {starts}; {moves}"
        case Pusher():
            starts = "" if joint.name == origin else f"starts {place}; "
            return f"Block {joint.name}", starts + wording.movement(joint, joint.drive, unit)
        case Slider():
            slides = f"{joint.name} slides on {wording.slide(chain, joint, unit)}{_at_first(chain)}"
            return f"Rod {link(joint.source, joint.name)}", f"{unit(joint.length)}; {slides}"
        case Pin():
            names = all_of([link(source, joint.name) for source in joint.sources])
            starts = f"{joint.name} starts {wording.which_cut(chain, joint)}"
            return f"Links {names}", f"{all_of([unit(size) for size in joint.lengths])}; {starts}"
        case Carried():
            moves = f"; {wording.movement(joint, joint.drive, unit)}" if joint.drive else ""
            return f"Point {joint.name}", wording.on_link(chain, joint, unit) + moves
    return f"{_fixture(linkage, joint).capitalize()} {joint.name}", "fixed" if joint.name == origin else place


def _fixture(linkage: Linkage, joint: Joint) -> str:
    return "swivel guide" if any(each.slides and each.second == joint.name for each in linkage.links) else "pivot"


def _asked(linkage: Linkage) -> list[str]:
    traced, output = linkage.traced, linkage.output
    asked = [f"the {counted(traced, 'locus', 'loci')} of {all_of(traced)}"] if traced else []
    if linkage.diagram:
        asked.append(f"the displacement diagram of {linkage.diagram}")
    elif linkage.shows_dead_centres and output:
        asked.append(f"the extreme positions of {output.joint}")
    if linkage.guard:
        asked.append(f"a guard that clears all the moving parts by {linkage.unit(linkage.guard)}")
    return asked


def _description(linkage: Linkage, joint: Joint) -> str:
    chain, unit = linkage.chain, linkage.unit
    origin = wording.datum(chain)
    place = wording.offset(chain.start[joint.name] - chain.start[origin], origin, unit)
    match joint:
        case Crank():
            return (
                f"the end of the {'crank' if joint.drive.is_turning else 'arm'} {link(joint.centre, joint.name)}, "
                f"{unit(joint.length)} long, which starts pointing {wording.heading(Point.polar(1, joint.start))}, "
                f"and {wording.movement(joint, joint.drive, unit)}"
            )
        case Pusher():
            starts = "" if joint.name == origin else f"starts {place}, and "
            return f"a block that {starts}{wording.movement(joint, joint.drive, unit)}"
        case Slider():
            return (
                f"the end of the rod {link(joint.source, joint.name)}, {unit(joint.length)} long. It slides on "
                f"{wording.slide(chain, joint, unit)}{_at_first(chain)}, and starts {wording.which_cut(chain, joint)}"
            )
        case Pin():
            both = [
                f"{link(name, joint.name)}, {unit(size)}"
                for name, size in zip(joint.sources, joint.lengths, strict=True)
            ]
            return f"the pin that joins {both[0]} long, to {both[1]} long. It starts {wording.which_cut(chain, joint)}"
        case Carried():
            where = wording.on_link(chain, joint, unit)
            if joint.drive:
                moves = wording.movement(joint, joint.drive, unit)
                return f"a point of {_carrier(linkage, joint)}. It starts {where}, and {moves}"
            return f"a point of {_carrier(linkage, joint)}: {where}"
    kind = _fixture(linkage, joint)
    return f"a fixed {kind}" if joint.name == origin else f"a fixed {kind}, {place}"


def _at_first(chain: Chain) -> str:
    """Without a pivot, a slide is placed by where the driver starts."""
    return "" if chain.pivots else "'s starting place"


def _carrier(linkage: Linkage, joint: Carried) -> str:
    first, second = joint.on
    if not linkage.carrier(joint).slides:
        return f"the link {link(first, second)}"
    if second in linkage.chain.pivots:
        return f"a rod that is pinned at {first} and slides through {second}"
    return f"a slotted link that is pinned at {first}, and in which {second} slides"
