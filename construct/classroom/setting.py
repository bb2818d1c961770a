"""Setting one exercise to a class: each student's variant, the class list, the sheets and the keys."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from construct.check.options import Options
from construct.classroom.folder import RECORD, ClassFolder, Member, digest, fingerprint, read_folder
from construct.classroom.printing import printed_class
from construct.classroom.roster import Student, read_roster
from construct.classroom.sharing import FAR_APART, farthest_variant
from construct.classroom.spreadsheets import as_csv, headed
from construct.classroom.variants import Variants
from construct.errors import InputError
from construct.families import build_exercise
from construct.files import changed, write_files
from construct.formats.units import number
from construct.handout.pdf import weasyprint
from construct.library.load import as_toml, load
from construct.problem.exercise import Exercise, Part
from construct.problem.variants import Variable, ranges

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class ClassSettings:
    """None keeps what the folder has, or takes the default."""

    seed: int | None = None
    paper: str | None = None
    tolerance: float | None = None


def set_class(
    exercise: Exercise, part: Part, roster: Path, path: Path, settings: ClassSettings, progress: Progress
) -> ClassFolder:
    listed, variable = read_roster(roster), ranges(exercise, part)
    students, folder = listed.students, _opened(path, variable, settings)
    weasyprint()
    total = 5 * len(students)  # printing takes about four times as long as dealing
    dealt = {member.id.casefold(): load(folder.exercise_path(member)) for member in folder.members.values()}
    if any(student.id.casefold() not in dealt for student in students):
        variants = Variants(exercise, part, variable, folder.paper, folder.seed, folder.tolerance)
        _deal(folder, variants, students, dealt, lambda done: progress(done, total))
    _enrol(folder, students, dealt)
    cells = {
        each.id: listed.identity.cells[student.id] for each, student in zip(folder.enrolled, students, strict=True)
    }
    folder.identity = replace(listed.identity, cells=cells)

    files: list[tuple[Path, bytes | str]] = []
    marks_have_changed = folder.original.get("marks") != variable.data.get("marks")
    folder.original = variable.data
    for key, member in folder.members.items():
        if marks_have_changed:
            dealt[key] = replace(dealt[key], data=_with_marks(dealt[key].data, variable.data))
        if marks_have_changed or not dealt[key].inputs:
            files.append((folder.exercise_path(member), as_toml(dealt[key].data)))
    own = {member: dealt[member.id.casefold()] for member in folder.enrolled}
    files += [(path / "class.csv", _class_list(folder, own, variable)), folder.record()]
    files += printed_class(folder, own, lambda done: progress(len(students) + 4 * done, total))
    write_files(changed(files), [roster, *exercise.inputs])
    return folder


def _with_marks(data: Mapping[str, Any], source: Mapping[str, Any]) -> dict[str, Any]:
    kept = {key: value for key, value in data.items() if key != "marks"}
    return kept | ({"marks": source["marks"]} if "marks" in source else {})


def _opened(path: Path, variable: Variable, settings: ClassSettings) -> ClassFolder:
    given = {name: value for name, value in vars(settings).items() if value is not None}
    Options(tolerance=given.get("tolerance", 1.0), paper=settings.paper)
    if not (path / RECORD).exists():
        return replace(ClassFolder(path, variable.data, 1, "A4", 1.0), **given)
    folder = read_folder(path)
    others = [name for name, value in given.items() if value != getattr(folder, name)]
    # The marks are on no sheet, so they may change.
    if build_exercise(_with_marks(folder.original, variable.data)).data != build_exercise(variable.data).data:
        others = ["exercise"]
    if others:
        raise InputError(
            f"{path}: holds a class made with another {others[0]}, whose sheets may be printed already. "
            "Choose a new folder, or delete this one."
        )
    return folder


def _deal(
    folder: ClassFolder,
    variants: Variants,
    students: Sequence[Student],
    dealt: dict[str, Exercise],
    report: Callable[[int], None],
) -> None:
    """Each newcomer's exercise joins `dealt`, under their casefolded id."""
    for exercise in {fingerprint(each): each for each in dealt.values()}.values():
        variants.reserve(exercise, exercise.part())
    keys = [student.id.casefold() for student in students]
    held = [fingerprint(dealt[key]) if key in dealt else None for key in keys]
    in_use = {name: dealt[key] for name, key in zip(held, keys, strict=True) if name}
    for place, student in enumerate(students):
        if held[place]:
            continue
        report(place)
        variant = variants.deal(student.id) or in_use.get(farthest_variant(held, place, len(in_use)) or "")
        if variant is None:
            raise InputError(
                f"the class is too large for this exercise: only {len(in_use)} of {len(students)} students got a sound "
                f"variant that fits {folder.paper} and cannot be traced from another at a tolerance of "
                f"{number(folder.tolerance)} mm. Students within {FAR_APART} places on the roster never share one. "
                "Widen the ranges under [vary], or split the roster between two exercises."
            )
        held[place] = name = fingerprint(variant)
        in_use[name] = dealt[keys[place]] = replace(variant, inputs=())


def _enrol(folder: ClassFolder, students: Sequence[Student], dealt: Mapping[str, Exercise]) -> None:
    """The members take the roster's order and names. Those who have left it keep their entries."""
    before, folder.members = folder.members, {}
    for student in students:
        key = student.id.casefold()
        new = Member(student.id, student.name, digest(student.id, student.name, dealt[key].data)[:8])
        folder.members[key] = replace(before.pop(key, new), name=student.name, enrolled=True)
    folder.members |= {key: replace(member, enrolled=False) for key, member in before.items()}


def _class_list(folder: ClassFolder, own: Mapping[Member, Exercise], variable: Variable) -> bytes:
    names = {member: fingerprint(exercise) for member, exercise in own.items()}
    is_shared = len(set(names.values())) < len(names)
    rows = []
    for member, exercise in own.items():
        file = folder.exercise_path(member).relative_to(folder.path).as_posix()
        rows.append({"id": member.id, "name": member.name, "exercise": file} | variable.listed(exercise))
        rows[-1] |= {"variant": f"v{names[member][:6]}"} if is_shared else {}
    return as_csv(headed(rows))
