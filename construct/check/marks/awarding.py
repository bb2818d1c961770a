"""From the state of every step to itemised marks."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from construct.check.marks.examining import Examined
from construct.check.marks.finding import Finding
from construct.formats.units import number
from construct.formats.wording import all_of
from construct.problem.marking import USUAL_WEIGHTS, Scheme

CHARGE = 0.15  # of what the drawing would otherwise earn, for each mistake that is named
_DIAGRAM_LINE = 0.4  # the finished line's share of the marks for a diagram
_TITLES = {"diagram": "Diagram", "setting_out": "Setting out", "points": "Points", "curve": "Curve"}
_MOST_NAMED = 3  # steps in one reason
_NOT_SENT = "It was not found in what was sent. A photo of the worksheet has it marked."
_LINE_ALONE = "What was sent shows no construction. A photo of the worksheet has it marked."


@dataclass(frozen=True)
class _Named:
    name: str  # as in an exercise's [marks]

    @property
    def title(self) -> str:
        return _TITLES[self.name]


@dataclass(frozen=True)
class Item(_Named):
    earned: float
    out_of: float
    reason: str

    @property
    def summary(self) -> str:
        return f"{self.title}: {number(self.earned)} of {number(self.out_of)}. {self.reason}"


@dataclass(frozen=True)
class Unmarked(_Named):
    """The marks of an item that what was sent has no way to show. They are neither earned nor lost."""

    out_of: float
    reason: str

    @property
    def summary(self) -> str:
        return f"{self.title}: {number(self.out_of)} not marked. {self.reason}"


@dataclass(frozen=True)
class Marks:
    items: tuple[Item, ...]
    unmarked: tuple[Unmarked, ...] = ()

    @property
    def total(self) -> float:
        return round(sum(item.earned for item in self.items), 2)

    @property
    def out_of(self) -> float:
        return round(sum(item.out_of for item in self.items), 2)

    @property
    def headline(self) -> str:
        figures = f"{number(self.total)} out of {number(self.out_of)}"
        if not self.unmarked:
            return f"Marks for the whole drawing, construction included: {figures}"
        rest = number(sum(each.out_of for each in self.unmarked))
        return f"Marks for what was sent: {figures}, with {rest} more not marked"

    @property
    def summaries(self) -> list[str]:
        return [*(each.summary for each in self.items), *(each.summary for each in self.unmarked)]


@dataclass(frozen=True)
class Charge:
    """A named mistake, and the step at which it was made."""

    code: str
    step: int
    figure: str


@dataclass(frozen=True)
class _Credit:
    share: float | None  # None where nothing could be seen
    reason: str
    marked: float = 1.0  # the share of the item that what was sent has any way to show
    why_not: str = ""  # the rest


def award(figures: Sequence[Examined], charges: Sequence[Charge], scheme: Scheme) -> Marks:
    """`figures` has the main one first. The others are its diagrams."""
    main, diagrams = figures[0], figures[1:]
    credits = {"diagram": _diagram(diagrams)} if diagrams else {}
    for name, findings in _shared_out(main).items():
        credits |= {name: _construction(main, findings)} if findings else {}
    credits["curve"] = _line(main)
    whole = _out_of(scheme, list(credits))
    out_of = {name: round(whole[name] * each.marked, 2) for name, each in credits.items()}
    unmarked = [Unmarked(name, round(whole[name] - out_of[name], 2), each.why_not) for name, each in credits.items()]
    seen = {name: share for name, credit in credits.items() if (share := credit.share) is not None}
    # What is too faint to be seen neither gains nor loses: it earns at the rate of the rest.
    weights = out_of if any(out_of[name] for name in seen) else dict.fromkeys(seen, 1.0)
    rate = sum(share * weights[name] for name, share in seen.items()) / (sum(map(weights.__getitem__, seen)) or 1)
    items = [
        Item(name, float(seen.get(name, rate) * out_of[name]), out_of[name], each.reason)
        for name, each in credits.items()
    ]
    price = CHARGE * sum(item.earned for item in items)
    for charge in charges:
        items = _charged(items, _item_of(charge, main), charge, price)
    return Marks(
        tuple(_rounded(item) for item in items if item.out_of), tuple(each for each in unmarked if each.out_of)
    )


def _shared_out(figure: Examined) -> dict[str, list[Finding]]:
    """Setting out is all that comes before the first point is plotted."""
    findings = list(figure.findings)
    first = next((index for index, each in enumerate(findings) if each.wanted.plots), len(findings))
    return {"setting_out": findings[:first], "points": findings[first:]}


def _out_of(scheme: Scheme, names: Sequence[str]) -> dict[str, float]:
    weights: Mapping[str, float] = scheme.weights if any(scheme.weights[name] for name in names) else USUAL_WEIGHTS
    whole = sum(weights[name] for name in names)
    exact = {name: scheme.total * weights[name] / whole for name in names}
    is_tidy = all(math.isclose(share, round(share, 2)) for share in exact.values())
    shares = {name: round(share, 2 if is_tidy or scheme.total < 10 else 1) for name, share in exact.items()}
    largest = max(shares, key=shares.__getitem__)
    return shares | {largest: round(shares[largest] + scheme.total - sum(shares.values()), 6)}


def _absent(figure: Examined) -> _Credit | None:
    state = figure.work.state
    if state == "unseen":
        return _Credit(None, "", 0.0, _NOT_SENT)
    if state == "withheld":
        return _Credit(0.0, "Its page of the worksheet was not sent.")
    if state == "blank" and not figure.is_begun:
        return _Credit(0.0, "Left blank." if figure.work.pencil else "No finished line was found.")
    return None


def _line(figure: Examined) -> _Credit:
    work = figure.work
    if absent := _absent(figure):
        return absent
    if work.accuracy == 1:
        return _Credit(1.0, "The line is right, given the mistake." if work.story else "The line is right.")
    if work.state == "blank":
        return _Credit(0.0, "No finished line was drawn.")
    return _Credit(work.accuracy, "The line strays." if work.is_complete else "The line is not complete.")


def _share(findings: Sequence[Finding], is_begun: bool) -> float | None:
    """Where no construction is begun, a part of a step is only the finished line's own blots."""
    looked_for = [each for each in findings if each.status != "not checked" and not each.is_free]
    counted = [each.credit if is_begun else float(each.status == "found") for each in looked_for]
    return sum(counted) / len(counted) if counted else None


def _construction(figure: Examined, findings: Sequence[Finding]) -> _Credit:
    if absent := _absent(figure):
        return absent
    if figure.work.pencil is None:
        return _Credit(None, "", 0.0, _LINE_ALONE)
    share = _share(findings, figure.is_begun)
    if share is None and any(each.status != "not checked" for each in findings) and figure.is_begun:
        share = figure.work.accuracy
    if share is None:
        return _Credit(None, "Not checked: the picture cannot show it, so it earns at the rate of the rest.")
    numbers = {(each.title, each.figure): each.step for each in figure.steps}
    faults = []
    for status in ("missing", "misplaced"):
        steps = [each.wanted.step for each in findings if each.is_charged and each.status == status]
        names = [
            f"“{step.title}”"
            + f" (step {numbers.get((step.title, step.figure))})" * ((step.title, step.figure) in numbers)
            for step in steps
        ]
        if len(names) > _MOST_NAMED:
            names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1} more steps"]
        faults += [f"{status.capitalize()}: {all_of(names)}."] if names else []
    return _Credit(share, " ".join(faults) or "The construction is there.")


def _diagram(figures: Sequence[Examined]) -> _Credit:
    parts: list[tuple[float, _Credit]] = []
    for figure in figures:
        line, construction = _line(figure), _construction(figure, figure.findings)
        if construction.share is None:
            construction = replace(construction, share=line.share, reason="")
        parts += [(_DIAGRAM_LINE / len(figures), line), ((1 - _DIAGRAM_LINE) / len(figures), construction)]
    marked = sum(weight * each.marked for weight, each in parts)
    earned = sum(weight * each.marked * (each.share or 0.0) for weight, each in parts)
    reasons = " ".join(dict.fromkeys(each.reason for _, each in parts if each.reason))
    why_not = next((each.why_not for _, each in parts if each.why_not), "")
    return _Credit(earned / marked if marked else None, reasons, marked, why_not)


def _item_of(charge: Charge, main: Examined) -> str:
    if charge.figure != main.work.figure:
        return "diagram"
    title = next((each.title for each in main.steps if each.step == charge.step), None)
    named = (name for name, own in _shared_out(main).items() if any(each.wanted.step.title == title for each in own))
    return next(named, "curve")


def _charged(items: list[Item], first: str, charge: Charge, price: float) -> list[Item]:
    """From the item in which the mistake was made, and what that cannot bear from the last items."""
    after = {}
    for item in sorted(items, key=lambda item: (item.name == first, items.index(item)), reverse=True):
        taken = min(price, item.earned)
        price -= taken
        words = f"Less {number(taken, 1)} for the mistake at step {charge.step} ({charge.code.replace('-', ' ')})."
        after[item.name] = (
            replace(item, earned=item.earned - taken, reason=f"{item.reason} {words}") if taken > 1e-9 else item
        )
    return [after[item.name] for item in items]


def _rounded(item: Item) -> Item:
    """Down, so that only a faultless item shows full marks."""
    grain = 10 if item.out_of >= 2 else 100
    is_full = item.earned > item.out_of - 1e-9
    return replace(item, earned=item.out_of if is_full else math.floor(item.earned * grain + 1e-6) / grain)
