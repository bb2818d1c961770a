"""Commands for drawing by hand and having it checked: sheet and check."""

import argparse
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from construct.cli.common import (
    Commands,
    add_command,
    add_exercise,
    add_json,
    add_output,
    add_paper,
    print_json,
    print_wrapped,
)
from construct.errors import InputError, quoted

if TYPE_CHECKING:
    from construct.check.marks.marking import Marking
    from construct.check.result import Result

_STATUS = {"pass": 0, "fail": 1, "unreadable": 2}
_NUMBER = r"\s*([-+]?(?:\d+\.?\d*|\.\d+))\s*"


def add_commands(commands: Commands) -> None:
    summary = "write a worksheet to draw on, or an overlay to check it by eye"
    examples = ("offset-roller -o sheet.pdf", "mine.toml --overlay -o overlay.pdf")
    sheet = add_command(commands, "sheet", run_sheet, summary, *examples)
    add_exercise(sheet)
    add_output(sheet, "FILE", "a .pdf file", required=False)
    add_json(sheet)
    add_paper(sheet)
    sheet.add_argument("--overlay", action="store_true", help="print the answer and its tolerance band instead")
    _add_tolerance(sheet)

    check = add_command(
        commands,
        "check",
        run_check,
        "check a photo, a scan, a CAD drawing or measurements, and say what went wrong",
        "photo.jpg -o report.html            (a worksheet carries its own exercise)",
        "offset-roller photo.jpg --paper A4  (plain paper)",
        "mine.toml cam.dxf",
        "mine.toml measurements.csv",
        "mine.toml                           (asks for your measurements)",
    )
    check.usage = "%(prog)s [EXERCISE] [DRAWING] [options]"
    check.add_argument("first", metavar="EXERCISE", help="a .toml or .txt file, or a bundled name; not for a worksheet")
    check.add_argument("second", metavar="DRAWING", nargs="?", help="JPEG, PNG, HEIC, PDF, DXF, SVG, CSV or xlsx")
    check.add_argument("--part", metavar="LETTER", help="which of parts a, b, … was drawn")
    add_json(check)
    add_output(check, "FILE", "the report, as a .html, .pdf or .png file", required=False)
    _add_tolerance(check)
    add_paper(check, None, "for plain paper, A4 or Letter by its shape")
    check.add_argument("--scale", metavar="1:2", help="the scale of a drawing that is not on a worksheet")
    check.add_argument(
        "--centre",
        "--center",
        metavar="X,Y",
        help="the cam centre in mm: from the left and top edges of plain paper, or in a CAD drawing's coordinates",
    )
    check.add_argument("--bar", type=float, metavar="MM", help="the length of a shrunken worksheet's 100 mm bar")
    check.add_argument("--dpi", type=float, metavar="N", help="the dots to the inch of a scan or a screenshot")
    check.add_argument(
        "--centre-at",
        "--center-at",
        metavar="X,Y",
        help="roughly where the centre is, as shares of the picture's width and height from its top left: 0.5,0.4",
    )
    check.add_argument("--columns", metavar="X,Y", help="the headings or numbers of a table's two columns of points")
    check.add_argument("--sheet", metavar="NAME", default="", help="which sheet of a workbook to read")


def _add_tolerance(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--tolerance", type=float, default=1.0, metavar="MM", help="on paper (default: 1)")


def run_sheet(options: argparse.Namespace) -> None:
    from construct import api
    from construct.handout.worksheet import Worksheet, carries_exercise, sheet_record

    if not options.output and not options.json:
        raise InputError("the sheet needs a file to go in. Add -o sheet.pdf.")
    exercise = api.load(options.exercise)
    part = exercise.part(options.part)
    if options.output:
        choices = {name: getattr(options, name) for name in ("part", "paper", "overlay", "tolerance")}
        api.write_sheet(exercise, options.output, **choices)
    if options.json:
        print_json(sheet_record(exercise, part, options.paper))
        return
    print(f"Wrote {options.output}. Print it at actual size.")
    if not options.overlay and not carries_exercise(Worksheet(exercise, part), options.paper):
        print(f"The exercise is too long for the sheet's code. Check with: construct check {options.exercise} PHOTO")
    if len(exercise.parts) > 1 and not options.part:
        print("That is part (a). Add --part b for the next.")


def run_check(options: argparse.Namespace) -> int:
    from construct import api
    from construct.check.checker import check_file
    from construct.check.options import Options

    if options.output:
        from construct.files import output_format
        from construct.handout.report import REPORT_FORMATS, write_report

        output_format(options.output, REPORT_FORMATS)  # before any measurement is typed
    given = Options(
        options.part,
        options.tolerance,
        options.paper,
        _scale(options.scale),
        _centre(options.centre),
        options.bar,
        dpi=options.dpi,
        centre_at=_centre(options.centre_at, "--centre-at", "0.5,0.4"),
        columns=tuple(each.strip() for each in options.columns.split(",")) if options.columns else (),
        sheet=options.sheet,
    )
    source, drawing = options.first, options.second
    if drawing is None and not _is_exercise(source):
        source, drawing = None, source
    exercise = api.load(source) if source else None
    if exercise and drawing is None:
        from construct.check.tables.typed import check_typed

        result = check_typed(exercise, given, _ask)
    else:
        result = check_file(Path(drawing), exercise, given)
    if options.output:
        write_report(result, options.output, Path(drawing) if drawing else None)
    if options.json:
        print_json(result.as_dict())
    if result.advice:
        print(f"construct: {drawing}: {result.advice}", file=sys.stderr)
    elif not options.json:
        _print_result(result, options.output)
    return _STATUS[result.verdict]


def _is_exercise(reference: str) -> bool:
    suffix = Path(reference).suffix.lower()
    return suffix in (".toml", ".txt") or (not suffix and not Path(reference).is_file())


def _scale(text: str | None) -> float | None:
    if text is None:
        return None
    found = re.fullmatch(f"{_NUMBER}(?:[:/]{_NUMBER})?", text)
    if not found or float(found[2] or 1) <= 0:
        raise InputError(f"--scale: {quoted(text)} is not a scale. Write it as in 1:2.")
    return float(found[1]) / float(found[2] or 1)


def _centre(text: str | None, flag: str = "--centre", example: str = "105,150") -> tuple[float, float] | None:
    if text is None:
        return None
    if not (found := re.fullmatch(f"{_NUMBER}[,; ]{_NUMBER}", text)):
        raise InputError(f"{flag}: {quoted(text)} is not two numbers. Write it as in {example}.")
    return float(found[1]), float(found[2])


def _ask(question: str) -> str | None:
    """Questions go to standard error, which leaves standard output to the result."""
    if sys.stdin is None:
        return None
    print(question, end="", file=sys.stderr, flush=True)
    answer = sys.stdin.readline()
    if not answer or not sys.stdin.isatty():
        print(answer.strip(), file=sys.stderr)
    return answer or None


def _print_marks(marking: "Marking") -> None:
    print(f"\n{marking.marks.headline}")
    for summary in marking.marks.summaries:
        print_wrapped(summary, "  ")
    if step := marking.first_wrong:
        state = "" if step.status == "not checked" else f" ({step.status})"
        print_wrapped(f"The first step that went wrong is {step.step}, {step.title}{state}.")


def _print_result(result: "Result", output: Path | None) -> None:
    print_wrapped(f"{result.headline}. {result.summary}")
    errors = {each.name: f", largest error {each.max_error:.2f} mm" for each in result.comparisons}
    for figure, status in result.figures.items():
        print(f"  {result.targets[figure].title}: {status}{errors.get(figure, '')}")
    for number, mistake in enumerate(result.mistakes, 1):
        print()
        print_wrapped(f"{mistake.message} Redo step {mistake.step}.", f"{number}. ")
    if result.marking:
        _print_marks(result.marking)
    for note in result.notes:
        print_wrapped(note, "Note: ")
    if output:
        print(f"Wrote {output}")
    elif result.mistakes or (result.marking and result.marking.first_wrong):
        print("\nAdd -o report.html to see where, with the picture of each step to redo.")
