"""Install from a wheel and from a git URL, outside the checkout, and run every command: `make wheel-check`.

The git URL gives what is committed, and the wheel what is in the working tree.
"""

import os
import re
import subprocess
import sys
import urllib.request
from pathlib import Path
from tempfile import TemporaryDirectory

CHECKOUT = Path(__file__).resolve().parent.parent
STATEMENT = "Knife edge follower, base radius 30 mm. It rises 20 mm in 180° with SHM, and falls in 180° with SHM."
# Each command, its exit status, and a file that it must write.
COMMANDS = [
    ("list", 0, None),
    ("new -o mine.toml", 0, "mine.toml"),
    ("read problem.txt -o read.toml", 0, "read.toml"),
    ("solve offset-roller --json", 0, None),
    ("steps read.toml -o steps", 0, "steps/step-01.svg"),
    ("handout mine.toml -o handout.html", 0, "handout.html"),
    ("handout first-diagram -o handout.pdf", 0, "handout.pdf"),
    ("export flat-face -o cam.dxf", 0, "cam.dxf"),
    ("check flat-face cam.dxf -o report.html", 0, "report.html"),
    ("sheet flat-face -o sheet.pdf", 0, "sheet.pdf"),
    ("check sheet.pdf", 1, None),
    ("class flat-face roster.csv -o class", 0, "class/keys.pdf"),
    ("mark class class/sheets.pdf -o marks", 0, "marks/summary.html"),
    ("site first-diagram -o public", 0, "public/lessons/index.html"),
]


def run_every_command(construct, folder):
    folder.mkdir()
    (folder / "problem.txt").write_text(STATEMENT, encoding="utf-8")
    (folder / "roster.csv").write_text("name\nFirst Student\nSecond Student\n")
    for command, status, written in COMMANDS:
        done = subprocess.run([construct, *command.split()], cwd=folder, capture_output=True, text=True, check=False)
        assert done.returncode == status and "Traceback" not in done.stderr, (command, done.stderr)
        assert not written or (folder / written).stat().st_size, command
    with subprocess.Popen([construct, "serve", "--port", "0"], cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"Draw the base" in direct.open(f"{address}exercises/flat-face/index.html", timeout=120).read()
        finally:
            server.terminate()


if __name__ == "__main__":
    os.environ.pop("PYTHONPATH", None)
    with TemporaryDirectory() as scratch:
        root = Path(scratch)
        subprocess.run([sys.executable, "-m", "venv", root / "env"], check=True)

        def pip(*arguments):
            subprocess.run([root / "env/bin/python", "-m", "pip", "--quiet", *arguments], cwd=root, check=True)

        pip("wheel", "--no-deps", "--wheel-dir", root, CHECKOUT)
        pip("install", *root.glob("*.whl"))
        run_every_command(root / "env/bin/construct", root / "from-wheel")
        pip("uninstall", "--yes", "cam-construct")
        pip("install", f"git+{CHECKOUT.as_uri()}")
        run_every_command(root / "env/bin/construct", root / "from-git")
    print("Every command works, from a wheel and from a git URL.")
