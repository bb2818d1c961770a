"""A class folder: who has which exercise. Printed sheets depend on it, so a student's entry is never dealt again."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from construct.check.options import Options
from construct.classroom.gradebook import Identity
from construct.classroom.roster import Student
from construct.errors import InputError
from construct.files import read_bytes
from construct.papers import paper_size
from construct.problem.exercise import Exercise

FORMAT = 1
RECORD = "class.json"
WORK = ".work"  # finished pieces, kept so that a rerun need not make them again; safe to delete


@dataclass(frozen=True)
class Member(Student):
    stamp: str  # in the sheet's code; it tells this sheet from another class's with the same student id
    enrolled: bool = True  # on the latest roster


@dataclass
class ClassFolder:
    path: Path
    original: dict[str, Any]  # the content of the exercise that was varied
    seed: int
    paper: str
    tolerance: float
    members: dict[str, Member] = field(default_factory=dict)  # by casefolded id
    identity: Identity = field(default_factory=Identity)

    @property
    def enrolled(self) -> list[Member]:
        return [member for member in self.members.values() if member.enrolled]

    def exercise_path(self, student: Student) -> Path:
        return self.path / "exercises" / f"{student.file_name}.toml"

    def record(self) -> tuple[Path, str]:
        settings = {"format": FORMAT, "seed": self.seed, "paper": self.paper, "tolerance": self.tolerance}
        students = [
            {"id": each.id, "name": each.name, "stamp": each.stamp, "enrolled": each.enrolled}
            for each in self.members.values()
        ]
        identity = {"headings": self.identity.headings, "cells": self.identity.cells}
        content = settings | {"original": self.original, "students": students, "identity": identity}
        return self.path / RECORD, json.dumps(content, indent=1, ensure_ascii=False) + "\n"


def read_folder(path: Path) -> ClassFolder:
    source = path / RECORD
    if not source.is_file():
        raise InputError(f'{path}: not a class folder, as it has no {RECORD}. Give the one "construct class" wrote.')
    content = read_bytes(source, 32 * 1024**2, "a class record")
    try:
        record = json.loads(content)
        later = record["format"] > FORMAT
        if not later:
            paper_size(record["paper"])
            tolerance = Options(tolerance=record["tolerance"]).tolerance
            members = {member.id.casefold(): member for member in _members(record["students"])}
            settings = dict(record["original"]), int(record["seed"]), record["paper"], tolerance
            return ClassFolder(path, *settings, members, _identity(record.get("identity")))
    except (ValueError, AttributeError, TypeError, KeyError, OverflowError, RecursionError):
        raise InputError(f"{source}: damaged. Restore it from a copy, or make the class in a new folder.") from None
    raise InputError(f"{source}: written by a later version. Upgrade Construct.")


def _members(entries: Any) -> Iterator[Member]:
    for entry in entries:
        yield Member(str(entry["id"]), str(entry["name"]), str(entry["stamp"]), bool(entry["enrolled"]))


def _identity(entry: Any) -> Identity:
    """Release 1.0.0 wrote none."""
    if entry is None:
        return Identity()
    headings = list(map(str, entry["headings"]))
    cells = {key: [str(cell) for cell, _ in zip(row, headings, strict=True)] for key, row in entry["cells"].items()}
    return Identity(headings, cells)


def digest(*things: object) -> str:
    return sha256(json.dumps(things, sort_keys=True).encode()).hexdigest()[:24]


def fingerprint(exercise: Exercise) -> str:
    return digest(exercise.data)
