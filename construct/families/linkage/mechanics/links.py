"""The rigid links that the joints imply, and the ground that they sweep."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from construct.families.linkage.mechanics.chain import Chain
from construct.families.linkage.mechanics.joints import Carried, Crank, Pin, Slider, span
from construct.geometry.plane import RIGHT, Array, Point, lengths

_RIGID = 0.01  # mm by which two joints of one link may seem to part
_PROBE = ""  # no joint can have this name


@dataclass(frozen=True)
class Link:
    """A straight bar from the joint `first` through `second`, with whatever it carries."""

    first: str
    second: str
    apart: float  # the greatest distance between the two
    slides: bool = False  # `second` is not pinned to it, but slides along it
    carried: tuple[Carried, ...] = ()

    @property
    def marks(self) -> list[float]:
        """How far along it each carried point lies, or goes."""
        stops = [(joint, joint.drive.stops if joint.drive else (0,)) for joint in self.carried]
        return [joint.offset.x + stop for joint, own in stops for stop in own]

    @property
    def ends(self) -> tuple[float, float]:
        """The least that it must cover, measured from `first`."""
        passes_right_through = any(joint.passes for joint in self.carried)
        return min([-self.apart if passes_right_through else 0.0, *self.marks]), max([self.apart, *self.marks])

    def poses(self, chain: Chain, phases: Array) -> tuple[Array, Array]:
        """Where `first` is, and the unit vector along the link."""
        bare = self.carried[0] if self.carried else Carried(_PROBE, (self.first, self.second))
        found = chain.adding(replace(bare, name=_PROBE, offset=RIGHT, drive=None)).places(phases)
        return found[self.first], found[_PROBE] - found[self.first]

    def start(self, chain: Chain) -> tuple[Point, Point]:
        origins, headings = self.poses(chain, np.zeros(1))
        return Point.of(origins[0]), Point.of(headings[0])


def links_of(chain: Chain) -> list[Link]:
    links: dict[tuple[str, ...], Link] = {}
    for joint in chain.moving:
        if isinstance(joint, Crank | Slider):
            links[joint.parents[0], joint.name] = Link(joint.parents[0], joint.name, joint.length)
        elif isinstance(joint, Pin):
            for source, length in zip(joint.sources, joint.lengths, strict=True):
                links[source, joint.name] = Link(source, joint.name, length)
        elif isinstance(joint, Carried):
            link = links.get(joint.on) or Link(*joint.on, _widest(chain, joint)[1], slides(chain, joint))
            links[joint.on] = replace(link, carried=(*link.carried, joint))
    # A link that carries a point measured from its far end stands in for the bare one.
    return [link for link in links.values() if link.carried or (link.second, link.first) not in links]


def slides(chain: Chain, joint: Carried) -> bool:
    """Whether the two joints that it is on come and go, so that the second must slide along its link."""
    return bool(np.ptp(lengths(span(joint, chain.swept))) > _RIGID)


def _widest(chain: Chain, joint: Carried) -> tuple[float, float]:
    """When the two joints that it is on are furthest apart, and how far."""
    if not slides(chain, joint):
        return 0.0, float(lengths(span(joint, chain.swept))[0])
    troughs = chain.troughs(lambda found: -lengths(span(joint, found)), 0)
    phase, least = min(troughs, key=lambda trough: round(trough[1], 6))
    return phase, -least


def widest_phase(chain: Chain, link: Link) -> float:
    return _widest(chain, link.carried[0])[0]


def swept_hull(chain: Chain, links: list[Link]) -> shapely.Geometry:
    """A string pulled tight round every position of every link."""
    points = [chain.path(joint.name)[1] for joint in chain.moving]
    for link in links:
        origins, headings = link.poses(chain, chain.frames)
        points += [origins + headings * end for end in link.ends]
    return shapely.convex_hull(shapely.linestrings(np.concatenate(points)))


def guard_line(hull: shapely.Geometry, clearance: float) -> Array:
    return shapely.get_coordinates(shapely.buffer(hull, clearance, quad_segs=48))
