"""A class's sheets and keys, typeset in batches on every core and joined into two PDFs."""

import io
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from construct.classroom.folder import WORK, ClassFolder, Member, digest, fingerprint
from construct.families import build_exercise
from construct.files import write_files
from construct.parallel import in_parallel
from construct.problem.exercise import Exercise
from construct.version import __version__

_KINDS = ("sheets", "keys")
_USUAL, _LARGEST = 8, 12  # students in a batch; each batch embeds its own fonts


@dataclass(frozen=True)
class _Batch:
    members: list[tuple[Member, Mapping[str, Any]]]  # each with the content of their exercise
    paper: str
    stem: Path  # named for everything that its pages depend on

    def path(self, kind: str) -> Path:
        return self.stem.with_suffix(f".{kind}.pdf")


def printed_class(
    folder: ClassFolder, own: Mapping[Member, Exercise], report: Callable[[int], None]
) -> list[tuple[Path, bytes]]:
    """The two PDFs, not yet written. `report` is told how many students are done."""
    batches = [_batch(folder, members, own) for members in _grouped(folder.enrolled)]
    wanted = [(batch, kind) for batch in batches for kind in _KINDS if not batch.path(kind).is_file()]
    wanted.sort(key=_work, reverse=True)  # short jobs last, so that no core waits long for another
    left = sum(map(_work, wanted))
    for document, (batch, kind) in zip(in_parallel(_typeset, wanted), wanted, strict=True):
        write_files([(batch.path(kind), document)])
        left -= _work((batch, kind))
        report(len(folder.enrolled) - math.ceil(left / len(_KINDS)))
    for stale in {*(folder.path / WORK).glob("*.pdf")} - {each.path(kind) for each in batches for kind in _KINDS}:
        stale.unlink()
    return [(folder.path / f"{kind}.pdf", _joined([each.path(kind) for each in batches], kind)) for kind in _KINDS]


def _grouped(members: Sequence[Member]) -> Iterator[list[Member]]:
    """A batch ends by its last member and not by count, so a late student changes only the batch that they join."""
    group = []
    for member in members:
        group.append(member)
        if int(digest(member.id), 16) % _USUAL == 0 or len(group) == _LARGEST or member is members[-1]:
            yield group
            group = []


def _batch(folder: ClassFolder, members: list[Member], own: Mapping[Member, Exercise]) -> _Batch:
    contents = [own[member].data for member in members]
    name = digest(__version__, folder.paper, list(map(vars, members)), [fingerprint(own[each]) for each in members])
    return _Batch(list(zip(members, contents, strict=True)), folder.paper, folder.path / WORK / name)


def _work(job: tuple[_Batch, str]) -> int:
    return len(job[0].members)


def _typeset(job: tuple[_Batch, str]) -> bytes:
    from construct.handout.keys import keys_pdf
    from construct.handout.worksheet import Worksheet, worksheets_pdf

    batch, kind = job
    # With a source, since an instructor may have edited a student's file to name another.
    source = batch.stem.parent.parent / "exercises" / "exercise.toml"
    exercises = [(member, build_exercise(data, source=source)) for member, data in batch.members]
    sheets = [Worksheet(each, each.part(), member.name, member.stamp, member.id) for member, each in exercises]
    return (worksheets_pdf if kind == "sheets" else keys_pdf)(sheets, batch.paper)


def _joined(paths: list[Path], kind: str) -> bytes:
    from pypdf import PdfWriter
    from pypdf.generic import NameObject

    writer, output = PdfWriter(), io.BytesIO()
    for path in paths:
        writer.append(path)
    writer.add_metadata({"/Title": f"Class {kind}", "/Producer": "Construct"})
    writer.create_viewer_preferences()[NameObject("/PrintScaling")] = NameObject("/None")  # at actual size
    writer.write(output)
    return output.getvalue()
