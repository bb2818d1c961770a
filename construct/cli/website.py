"""Commands for the web: site and serve."""

import argparse
import signal
import sys
from pathlib import Path

from construct.cli.common import Commands, add_command, add_output, add_paper, progress
from construct.errors import InputError


def add_commands(commands: Commands) -> None:
    summary = "build a web site with the step player, the handouts and the lessons"
    site = add_command(commands, "site", run_site, summary, "-o public", 'one.toml two.toml -o public --course "Cams"')
    _add_course(site)
    add_output(site, "DIR", "the folder for the site")

    summary = "serve the site, with pages for pasting a problem and for checking a photo"
    examples = ("                 (for this computer alone)", "--host 0.0.0.0   (for the room, with a QR code)")
    serve = add_command(commands, "serve", run_serve, summary, *examples)
    _add_course(serve)
    serve.add_argument("--host", metavar="H", help="the address to listen on (default: this computer alone)")
    serve.add_argument("--port", type=int, default=8000, metavar="N", help="default: 8000; 0 takes any that is free")


def _add_course(parser: argparse.ArgumentParser) -> None:
    meaning = "a .toml or .txt file, a folder of .toml files, or a bundled name (default: the bundled course)"
    parser.add_argument("exercise", metavar="EXERCISE", nargs="*", help=meaning)
    parser.add_argument("--course", default="", metavar="TEXT", help="the site's title")
    add_paper(parser)


def _sources(named: list[str]) -> list[str | Path]:
    sources: list[str | Path] = []
    for source in named:
        if Path(source).is_dir():
            found = sorted(path for path in Path(source).glob("*.toml") if not path.name.startswith("."))
            if not found:
                raise InputError(f"{source}: this folder holds no .toml exercise. Name the files, or another folder.")
            sources += found
        else:
            sources.append(source)
    return sources


def run_site(options: argparse.Namespace) -> None:
    from construct import api

    sources, settings = _sources(options.exercise), {"course": options.course, "paper": options.paper}
    with progress("Building the site") as report:
        first_page = api.write_site(sources, options.output, progress=report, **settings)
    print(f"Wrote the site. Open {first_page}, or copy the folder to any web host.")


def run_serve(options: argparse.Namespace) -> None:
    from construct import api
    from construct.web.address import addresses
    from construct.web.server import listening
    from construct.website.course import Course

    exercises = map(api.load, _sources(options.exercise) or api.list_exercises())
    with listening(
        Course.of(exercises, options.course, options.paper, served=True), options.host or "127.0.0.1", options.port
    ) as server:
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        first, *others = addresses(*server.socket.getsockname()[:2])
        if options.host:
            _print_code(first)
        print(f"Construct is at {first}")
        if others:
            print(f"If phones cannot reach that, try {' or '.join(others)}")
        if not options.host:
            print("Only this computer can reach it. For the whole room, add --host 0.0.0.0.")
        print("Press Ctrl+C to stop.", flush=True)
        server.run()


def _print_code(address: str) -> None:
    from rich.console import Console

    from construct.web.address import qr_lines

    console = Console(highlight=False, soft_wrap=True)
    for line in qr_lines(address, blocks=console.encoding.startswith("utf")):
        console.print(line, style="#000000 on #ffffff")
