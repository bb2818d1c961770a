"""Print a pip constraint for each dependency that holds it to its lower bound."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in project["dependencies"]:
    if not (bound := re.fullmatch(r"([\w.-]+)(?:\[.*\])?>=([\d.]+)", requirement)):
        raise SystemExit(f"{requirement} has no plain lower bound. Write it as name>=version.")
    # OpenCV's versions have a fourth number, so 4.11 is 4.11.0.86.
    print(f"{bound[1]}=={'.'.join([*bound[2].split('.'), '0', '0'][:3])}.*")
