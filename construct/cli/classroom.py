"""Commands for a whole class: class and mark."""

import argparse
from collections import Counter
from pathlib import Path

from construct.cli.common import (
    Commands,
    add_command,
    add_exercise,
    add_json,
    add_output,
    add_paper,
    print_json,
    print_wrapped,
    progress,
)


def add_commands(commands: Commands) -> None:
    summary = "give every student a different exercise: named worksheets, keys and the class list"
    setting = add_command(commands, "class", run_class, summary, "offset-roller roster.csv -o week3 --seed 7")
    add_exercise(setting)
    setting.add_argument("roster", type=Path, metavar="ROSTER", help="CSV or xlsx, with a name and optionally an id")
    add_output(setting, "DIR", "the class folder; give the same one again to add a late student")
    setting.add_argument("--seed", type=int, metavar="N", help="another number gives another set (default: 1)")
    add_paper(setting, default=None, otherwise="A4")
    setting.add_argument("--tolerance", type=float, metavar="MM", help="that it will be marked to (default: 1)")

    summary = "mark a class's photos or scans: marks, feedback and a summary"
    mark = add_command(
        commands, "mark", run_mark, summary, "week3 photos/ late.jpg -o marks", "week3 scan.pdf -o marks"
    )
    mark.add_argument("folder", type=Path, metavar="DIR", help='the folder that "construct class" wrote')
    mark.add_argument("photos", type=Path, nargs="+", metavar="PHOTO", help="photos, folders, zips or PDFs")
    add_output(mark, "OUT", "a folder for the results")
    mark.add_argument("--tolerance", type=float, metavar="MM", help="on paper (default: the class's own)")
    mark.add_argument("--overrides", type=Path, metavar="FILE", help="your own marks and comments, from the summary")
    add_json(mark)


def run_class(options: argparse.Namespace) -> None:
    from construct import api
    from construct.classroom.sharing import Sharing

    settings = {name: getattr(options, name) for name in ("part", "seed", "paper", "tolerance")}
    exercise = api.load(options.exercise)
    with progress("Making the sheets") as report:
        written = api.write_class(exercise, options.roster, options.output, progress=report, **settings)
    print(f"Wrote sheets.pdf, keys.pdf and class.csv for {_students(len(written))} in {options.output}")
    if shared := Sharing.of([path.read_bytes() for path in written.values()]).words:
        print_wrapped(shared, "")
    if len(exercise.parts) > 1 and not options.part:
        print("That is part (a). For the next, add --part b and use another folder.")
    print(f'Print the sheets at actual size. Then run "construct mark {options.output} PHOTOS -o marks".')


def run_mark(options: argparse.Namespace) -> None:
    from construct import api

    with progress("Marking") as report:
        settings = {"tolerance": options.tolerance, "overrides": options.overrides}
        marks = api.mark(options.folder, options.photos, options.output, progress=report, **settings)
    if options.json:
        print_json(marks)
        return
    verdicts = Counter(student["verdict"] for student in marks["students"])
    print(f"{_students(verdicts.total())}: " + ", ".join(f"{count} {name}" for name, count in verdicts.most_common()))
    if review := marks["review"]:
        print(f"For review ({len(review)}):")
        for query in review[:15]:
            print(f"  {query['problem']}: {', '.join(filter(None, (query['name'], query['source'])))}")
        if review[15:]:
            print("  … and the rest in review.csv")
    print(f"Wrote gradebook.csv and marks.csv in {options.output}.")
    print(f"Open {options.output / 'summary.html'} to confirm the marks, or change them.")


def _students(count: int) -> str:
    return f"{count} student{'s' * (count != 1)}"
