"""Setting one exercise to a class: each student's variant, the class list, the sheets and the keys."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from construct.check.options import Options
from construct.classroom.folder import RECORD, ClassFolder, Member, digest, read_folder
from construct.classroom.printing import print_class
from construct.classroom.roster import Student, read_roster
from construct.classroom.spreadsheets import as_csv
from construct.classroom.variants import Variants
from construct.errors import InputError
from construct.families import build_exercise
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.variants import Ranges
from construct.files import changed, write_files
from construct.formats.units import number
from construct.handout.pdf import weasyprint
from construct.library.load import as_toml, load

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Settings:
    """None keeps what the folder has, or takes the default."""

    seed: int | None = None
    paper: str | None = None
    tolerance: float | None = None


def set_class(
    exercise: CamExercise, part: CamPart, roster: Path, path: Path, settings: Settings, progress: Progress
) -> ClassFolder:
    students, ranges = read_roster(roster).students, Ranges(exercise, part)
    folder = _opened(path, ranges, settings)
    weasyprint()
    total = 5 * len(students)  # printing takes about four times as long as dealing
    dealt = _deal(folder, ranges, students, lambda done: progress(done, total))

    members = [folder.members.pop(student.id.casefold()) for student in students]
    members = [replace(old, name=new.name, enrolled=True) for old, new in zip(members, students, strict=True)]
    leavers = [replace(member, enrolled=False) for member in folder.members.values()]
    folder.members = {member.id.casefold(): member for member in (*members, *leavers)}
    texts = {member.id: as_toml(variant.data) for member, variant in dealt.items()}
    variants = {member.id: variant for member, variant in dealt.items()}

    files: list[tuple[Path, bytes | str]] = [(path / "class.csv", _class_list(folder, variants))]
    files += [(folder.exercise_path(each), texts[each.id]) for each in members if not variants[each.id].inputs]
    inputs = [roster, *exercise.inputs]
    write_files(changed([*files, folder.record()]), inputs)
    print_class(folder, inputs, lambda done: progress(len(students) + 4 * done, total))
    return folder


def _opened(path: Path, ranges: Ranges, settings: Settings) -> ClassFolder:
    given = {name: value for name, value in vars(settings).items() if value is not None}
    Options(tolerance=given.get("tolerance", 1.0), paper=settings.paper)
    if not (path / RECORD).exists():
        return replace(ClassFolder(path, ranges.data, 1, "A4", 1.0), **given)
    folder = read_folder(path)
    others = [name for name, value in given.items() if value != getattr(folder, name)]
    if build_exercise(folder.original).data != build_exercise(ranges.data).data:
        others = ["exercise"]
    if others:
        raise InputError(
            f"{path}: holds a class made with another {others[0]}, whose sheets may be printed already. "
            "Choose a new folder, or delete this one."
        )
    return folder


def _deal(
    folder: ClassFolder, ranges: Ranges, students: Sequence[Student], report: Callable[[int], None]
) -> dict[Member, CamExercise]:
    """Every member's exercise. Newcomers join the folder."""
    dealt = {member: load(folder.exercise_path(member)) for member in folder.members.values()}
    newcomers = [student for student in students if student.id.casefold() not in folder.members]
    if not newcomers:
        return dealt
    variants = Variants(ranges, folder.paper, folder.seed, folder.tolerance)
    for exercise in dealt.values():
        variants.reserve(exercise, exercise.part())
    for done, student in enumerate(newcomers, len(students) - len(newcomers)):
        report(done)
        if (variant := variants.deal(student.id)) is None:
            raise InputError(
                f"the class is too large for this exercise: {done} of {len(students)} students got a sound variant "
                f"that fits {folder.paper} and cannot be traced from another at a tolerance of "
                f"{number(folder.tolerance)} mm. Widen the ranges under [vary], add a stroke or a dwell, or split the "
                "roster between two exercises."
            )
        member = Member(student.id, student.name, digest(student.id, student.name, variant.data)[:8])
        folder.members[member.id.casefold()], dealt[member] = member, variant
    return dealt


def _class_list(folder: ClassFolder, variants: dict[str, CamExercise]) -> bytes:
    rows = [["id", "name", "exercise", "base_radius", "lift", "angles"]]
    for member in folder.enrolled:
        exercise = variants[member.id]
        part = exercise.part()
        base = exercise.unit.bare(part.cam.base_radius) if part.cam else ""
        angles = " ".join(number(math.degrees(segment.angle)) for segment in part.programme.segments)
        file = folder.exercise_path(member).relative_to(folder.path).as_posix()
        rows.append([member.id, member.name, file, base, part.lift_unit.bare(part.programme.height), angles])
    return as_csv(rows)
