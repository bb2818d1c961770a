"""Commands that draw: steps, handout and export."""

import argparse
from pathlib import Path

from construct.cli.common import (
    Commands,
    add_command,
    add_exercise,
    add_json,
    add_output,
    add_paper,
    print_json,
    print_table,
    print_wrapped,
    progress,
)


def add_commands(commands: Commands) -> None:
    summary = "print the instructions, or write one layered picture for each step"
    steps = add_command(commands, "steps", run_steps, summary, "offset-roller", "mine.toml -o steps --format png")
    add_exercise(steps)
    add_json(steps)
    add_output(steps, "DIR", "a folder for the pictures", required=False)
    steps.add_argument("--format", type=str.lower, choices=["svg", "png"], default="svg", help="default: svg")

    handout = add_command(
        commands,
        "handout",
        run_handout,
        "write the worked handout; several exercises make a booklet",
        "offset-roller -o handout.pdf",
        "offset-roller -o handout.pdf --layout compact",
        'one.toml two.toml -o booklet.pdf --paper A3 --course "Machines 1" --logo crest.png',
    )
    add_exercise(handout, many=True)
    add_output(handout, "FILE", "a .pdf or .html file")
    add_paper(handout)
    layouts = "steps, with a picture for each (the default), or compact, in four pages"
    handout.add_argument("--layout", type=str.lower, choices=["steps", "compact"], default="steps", help=layouts)
    further = "further pages (repeatable): all, or a plate cam's motion-diagrams, equations, laws, pressure-angle, "
    handout.add_argument("--show", action="append", default=[], metavar="PAGES", help=further + "curvature or forces")
    handout.add_argument("--course", default="", metavar="TEXT", help="printed at the top and on the plate")
    handout.add_argument("--institution", default="", metavar="TEXT", help="printed at the top and on the plate")
    handout.add_argument("--logo", type=Path, metavar="IMAGE", help="a PNG, JPEG or SVG for the top of the page")

    summary = "write the finished drawing at true scale, or its outline as x,y rows"
    export = add_command(
        commands, "export", run_export, summary, "offset-roller -o cam.dxf", "mine.toml -o outline.csv"
    )
    add_exercise(export)
    add_output(export, "FILE", "a .csv, .svg, .dxf, .png or .pdf file")
    add_paper(export, default=None)


def run_steps(options: argparse.Namespace) -> None:
    from construct import api

    exercise = api.load(options.exercise)
    if options.output:
        with progress("Drawing") as report:
            paths = api.write_steps(exercise, options.output, part=options.part, format=options.format, progress=report)
    if options.json:
        print_json({"steps": [vars(step) for step in api.steps(exercise, part=options.part)]})
        return
    for step in api.steps(exercise, part=options.part):
        print(f"{step.number:2}. {step.title}")
        for lead, words in (("", step.text), ("Why: ", step.why), ("With: ", step.instrument), ("Check: ", step.check)):
            if words:
                print_wrapped(lead + words, "    ")
        for aid in step.aids:
            print_wrapped(f"{aid['title']}: {aid['text']}", "      ")
        if step.table:
            print_table(step.table[0], step.table[1:], "<", "    ")
        print()
    if len(exercise.parts) > 1 and not options.part:
        print("That is part (a). Add --part b for the next.")
    if options.output:
        print(f"Wrote {len(paths)} pictures in {options.output}")


def run_handout(options: argparse.Namespace) -> None:
    from construct import api

    names = ("part", "paper", "layout", "show", "course", "institution", "logo")
    settings = {name: getattr(options, name) for name in names}
    with progress("Making the handout") as report:
        api.write_handout(options.exercise, options.output, progress=report, **settings)
    print(f"Wrote {options.output}")


def run_export(options: argparse.Namespace) -> None:
    from construct import api

    print(f"Wrote {api.export(options.exercise, options.output, part=options.part, paper=options.paper)}")
