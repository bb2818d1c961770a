"""The questions that come before a step, and the boxes for measuring a finished drawing."""

from dataclasses import dataclass

from construct.formats.units import Unit
from construct.handout.typography import unbroken
from construct.problem.practice import Plot, Sought
from construct.website.plotting import Record
from construct.website.tutorial import Tutorial


@dataclass(frozen=True)
class RulerReading:
    """Lengths are in the exercise's unit."""

    value: float
    tolerance: float
    step: int | None  # the one to go back to


def unit_record(unit: Unit) -> Record:
    return {"name": unit.name, "places": unit.places - 1}


def spot_record(tutorial: Tutorial, plot: Plot, point: Sought) -> Record:
    """A point, the ends of its line, and the step that plots it."""
    place = tutorial.plotters[plot.figure].point
    record = {"figure": plot.figure, "at": place(point.at), "foot": place(point.foot)}
    return record | {"top": point.top and place(point.top), "step": tutorial.plotted.get(point, 0)}


def questions(tutorial: Tutorial, number: int) -> list[Record]:
    """One for each point that a step plots. An answer is kept under its question's id."""
    records: list[Record] = []
    for plot, point in tutorial.points():
        if point.ask and tutorial.plotted.get(point) == number:
            earlier = sum(record["station"] == point.station for record in records)
            name = f"{number}.{point.station}" + f".{earlier}" * bool(earlier)
            records.append({"id": name} | _question(tutorial, plot, point))
    return records


def _question(tutorial: Tutorial, plot: Plot, point: Sought) -> Record:
    length_unit, scale = tutorial.exercise.unit, tutorial.plotters[plot.figure].scale
    gauge_unit, stretch = (plot.unit, plot.stretch) if plot.is_graph else (length_unit, 1.0)
    return {
        "station": point.station,
        "spot": spot_record(tutorial, plot, point),
        "ask": unbroken(point.ask),
        "truth": unbroken(point.truth),
        "guided": plot.is_guided,
        "quantity": plot.quantity,
        "unit": unit_record(plot.unit),
        "answer": round(point.value / plot.unit.size, 6),
        "tolerance": round(plot.tolerance / plot.stretch / plot.unit.size, 6),
        "reach": plot.tolerance / length_unit.size,
        # What the student's mark reads as it is moved about.
        "gauge": {
            "name": plot.set_off,
            "upright": plot.is_graph,
            "unit": unit_record(gauge_unit),
            "perUnit": scale * stretch * gauge_unit.size,
        },
    }


def ruler_readings(tutorial: Tutorial) -> list[list[RulerReading | None]]:
    """A row for each station, and a column for each plot."""
    practice, size = tutorial.practice, tutorial.exercise.unit.size
    rows: list[list[RulerReading | None]] = [[None] * len(practice.plots) for _ in practice.stations]
    for column, plot in enumerate(practice.plots):
        steps = tutorial.construction.numbered(plot.figure)
        lined_in = next((number for number, step in steps if step.topic == "outline"), None)
        for point in plot.points:
            value, tolerance = (round(length / size, 5) for length in (point.value * plot.stretch, plot.tolerance))
            step = tutorial.plotted.get(point) if plot.is_plotted else lined_in
            rows[point.station][column] = RulerReading(value, tolerance, step)
    return rows
