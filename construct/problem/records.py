"""Steps as plain records for JSON: the exercise's units, and degrees."""

import math
from typing import Any

from construct.geometry.plane import Point
from construct.geometry.shapes import Arc, Circle, Curve, Dot, Line, Shape, Text
from construct.geometry.steps import Construction
from construct.problem.aids import Aids, aids
from construct.problem.solution import tidy


def step_records(construction: Construction) -> list[dict[str, Any]]:
    return [
        {
            "number": number,
            "figure": step.figure,
            "topic": step.topic,
            "title": step.title,
            "text": step.text,
            "why": step.why,
            "instrument": step.instrument,
            "check": step.check,
            "table": [list(row) for row in step.table],
            "shapes": [shape_record(shape, construction.figures[step.figure].unit) for shape in step.shapes],
            "aids": _aid_records(beside),
        }
        for number, (step, beside) in enumerate(zip(construction.steps, aids(construction), strict=True), 1)
    ]


def _aid_records(beside: Aids) -> list[dict[str, str]]:
    explained = [(each.title, each.text) for each in beside.techniques]
    explained += [(each.word.capitalize(), each.meaning) for each in beside.terms]
    return [{"title": title, "text": text} for title, text in explained]


def shape_record(shape: Shape, unit: float) -> dict[str, Any]:
    def pair(point: Point) -> list[float]:
        return [tidy(point.x / unit), tidy(point.y / unit)]

    details: dict[str, Any]
    match shape:
        case Dot():
            kind, details = "point", {"at": pair(shape.at), "label": shape.label}
        case Text():
            kind, details = "text", {"at": pair(shape.at), "text": shape.text}
        case Line():
            kind, details = "line", {"start": pair(shape.start), "end": pair(shape.end)}
        case Circle() | Arc():
            kind, details = "circle", {"centre": pair(shape.centre), "radius": tidy(shape.radius / unit)}
            if isinstance(shape, Arc):
                start = math.degrees(shape.start) % 360
                end = start + math.degrees(shape.end - shape.start)
                kind, details = "arc", details | {"start": tidy(start), "end": tidy(end)}
        case Curve():
            kind, details = "curve", {"points": (shape.points / unit).round(7).tolist()}
    if shape.angle is not None:
        details["angle"] = tidy(math.degrees(shape.angle))
    return {"kind": kind, "role": shape.role, **details}
