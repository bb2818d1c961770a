"""A mechanism at work, as the browser plays it: bodies, and a table of where each is in every frame."""

import math

import numpy as np

from construct.geometry.plane import ORIGIN, RIGHT, UP, Array, Box, Point, rows, turned
from construct.geometry.shapes import Dot, Spot
from construct.problem.motion import Body, Running
from construct.problem.targets import targets
from construct.website.plotting import Plotter, Record
from construct.website.tutorial import Tutorial

_SIZE = 120.0  # mm of paper that the mechanism would take
_SAMPLED_FRAMES = 90  # for finding all that is swept
_MARGIN = 0.05  # of a window's longer side


def running_record(tutorial: Tutorial, run: Running) -> Record:
    near = _swept(run, None)
    far = near if run.held is None else _swept(run, run.bodies[run.held])
    plotter = Plotter(_SIZE / max(near.width, near.height))
    return {
        "driver": run.driver,
        "cycle": round(math.degrees(run.angles[-1]), 6),
        "frames": len(run.angles),
        "windows": [plotter.window(near), plotter.window(far)],
        "bodies": [_body(body, plotter) for body in run.bodies],
        "held": run.held,
        "trails": [{"points": plotter.points(trail.points), "on": trail.on} for trail in run.trails],
        "cords": [
            {"starts": plotter.points(cord.starts), "ends": plotter.points(cord.ends), "role": cord.role}
            for cord in run.cords
        ],
        "spots": [plotter.points(spot) for spot in run.spots],
        "readings": {name: list(words) for name, words in run.readings.items()},
        "cursor": _cursor(tutorial, run),
    }


def _body(body: Body, plotter: Plotter) -> Record:
    """A pose is as SVG takes it: a shift, and degrees clockwise."""
    named = [shape for shape in body.shapes if isinstance(shape, Spot) and shape.lettering]
    poses = None
    if body.poses is not None:
        turns = -np.degrees(np.unwrap(body.poses[:, 2])).round(3) + 0.0
        poses = np.column_stack([plotter.points(body.poses[:, :2]), turns]).tolist()
    return {
        "shapes": plotter.shapes(body.shapes),
        "poses": poses,
        "labels": [
            {"text": each.lettering, "at": plotter.point(each.at), "side": Plotter(1).point(_side(each))}
            for each in named
        ],
    }


def _side(named: Spot) -> Point:
    """Which way its lettering lies. Words with no side are centred, but a dot's name cannot be."""
    if named.side.length:
        return named.side.unit
    return (UP + RIGHT).unit if isinstance(named, Dot) else ORIGIN


def _cursor(tutorial: Tutorial, run: Running) -> Record | None:
    """Where it stands on its diagram in each frame."""
    if run.diagram is None:
        return None
    figure, points = run.diagram, run.cursor
    if points is None:
        target = next(each for each in targets(tutorial.exercise, tutorial.part) if each.name == run.diagram)
        order = np.argsort(target.angles, kind="stable")
        x, y = (np.interp(run.angles, target.angles[order], column) for column in target.points[order].T)
        figure, points = target.figure, rows(x, y)
    return {"figure": figure, "points": tutorial.plotters[figure].points(points)}


def _swept(run: Running, held: Body | None) -> Box:
    """All that the mechanism covers, seen from the paper or from a body that is held still."""
    frames = np.unique(np.linspace(0, len(run.angles) - 1, _SAMPLED_FRAMES + 1).round().astype(int))
    lines = [*run.spots, *(end for cord in run.cords for end in (cord.starts, cord.ends))]
    clouds = [line[frames, None] for line in lines]  # each has a row of points for each frame
    for trail in run.trails:
        clouds.append(_posed(trail.points[frames], None if trail.on is None else run.bodies[trail.on], frames))
    for body in run.bodies:
        clouds += (
            [_posed(np.concatenate([shape.trail() for shape in body.shapes]), body, frames)] if body.shapes else []
        )
    if held is not None and held.poses is not None:
        poses = held.poses[frames, None]
        clouds = [turned(cloud - poses[..., :2], -poses[..., 2]) for cloud in clouds]
    box = Box.joining(Box.around(cloud.reshape(-1, 2)) for cloud in clouds)
    return box.grown(_MARGIN * max(box.width, box.height))


def _posed(points: Array, body: Body | None, frames: Array) -> Array:
    if body is None or body.poses is None:
        return points[None]
    poses = body.poses[frames.astype(int), None]
    return turned(points[None], poses[..., 2]) + poses[..., :2]
