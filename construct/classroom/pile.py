"""The pages that were handed in: photos, folders, zips and scans, opened out into one list."""

import hashlib
import os
import shutil
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from construct.check.ink.pictures import MOST_BYTES, MOST_SCAN_BYTES, count_pages, has_pages, is_pdf, is_picture
from construct.errors import InputError
from construct.files import read_bytes

MOST_PAGES = 20_000
_MOST_UNPACKED = 16 * 1024**3
_CLUTTER = ("thumbs.db", "desktop.ini", "__macosx")


@dataclass(frozen=True)
class Page:
    label: str  # as the instructor knows it
    path: Path
    index: int | None  # in a PDF or a TIFF
    content_id: str  # the same for a renamed or moved file

    @property
    def source(self) -> Path | bytes:
        return read_bytes(self.path, MOST_BYTES, "an image") if self.index is None else self.path


class Pile:
    """Zip entries are copied into `scratch` under numbers, so no entry's name is ever a path."""

    def __init__(self, sources: Sequence[Path], scratch: Path, ignored: Sequence[Path]) -> None:
        self.pages: list[Page] = []
        self.unusable: list[tuple[str, str]] = []  # label and reason
        self.files: list[Path] = []
        self._scratch, self._unpacked, self._copies = scratch, 0, 0
        for source in sources:
            if not source.exists():
                raise InputError(f"{source}: there is no such file or folder. Check the name.")
        found = (file for source in sources for file in _files(source, [each.resolve() for each in ignored]))
        for file in {file.resolve(): file for file in found}.values():
            self.files.append(file)
            self._add(_readable(str(file)), file)
        if not self.pages:
            label, reason = next(
                iter(self.unusable), (", ".join(map(str, sources)), "holds no photo or scan. Check it.")
            )
            raise InputError(f"{label}: {reason}")
        self.pages.sort(key=lambda page: (page.content_id, page.label))  # so that the order given changes nothing

    def _add(self, label: str, path: Path, zipped: bool = False) -> None:
        try:
            with path.open("rb") as file:
                start = file.read(1024)
            if start.startswith(b"PK") and not zipped and path.suffix.lower() == ".zip":
                self._add_zip(label, path)
            else:
                self.pages += _pages(label, path, start)
        except InputError as error:
            self.unusable.append((label, str(error)))
        except OSError as error:
            self.unusable.append((label, f"cannot be read ({error.strerror}). Copy it again."))
        if len(self.pages) + len(self.unusable) > MOST_PAGES and not zipped:
            raise InputError(f"more than the limit of {MOST_PAGES:,} pages in one pile. Give only this class's.")

    def _add_zip(self, label: str, path: Path) -> None:
        try:
            archive = zipfile.ZipFile(path)
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            raise InputError("the zip is damaged or cut short. Download it again.") from None
        with archive:
            entries = [each for each in archive.infolist() if not each.is_dir() and not _is_clutter(each.filename)]
            if len(entries) > MOST_PAGES:
                raise InputError(f"more than the limit of {MOST_PAGES:,} files in a zip. Give only this class's.")
            for entry in entries:
                name = f"{label}: {_readable(entry.filename)}"
                try:
                    self._add(name, self._copied(archive, entry), zipped=True)
                except InputError as error:
                    self.unusable.append((name, str(error)))

    def _copied(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Path:
        # zipfile never unpacks more than an entry declares.
        _require_size(entry.file_size, entry.filename.lower().endswith(".pdf"))
        if entry.file_size > 10**7 + 100 * entry.compress_size or self._unpacked + entry.file_size > _MOST_UNPACKED:
            raise InputError("unpacks to more than is safe. If it is a real drawing, unpack it yourself.")
        self._unpacked, self._copies = self._unpacked + entry.file_size, self._copies + 1
        copy = self._scratch / str(self._copies)
        try:
            with archive.open(entry) as packed, copy.open("wb") as unpacked:
                shutil.copyfileobj(packed, unpacked)
        except Exception:  # each kind of compression has errors of its own
            raise InputError(
                "cannot be unpacked: it is damaged or locked, or the disk is full. Unpack it yourself."
            ) from None
        return copy


def _files(source: Path, ignored: list[Path]) -> Iterator[Path]:
    if not source.is_dir():
        yield source
        return
    for folder, folders, names in os.walk(source):
        folders[:] = sorted(f for f in folders if not _is_clutter(f) and Path(folder, f).resolve() not in ignored)
        yield from (path for name in sorted(names) if not _is_clutter(name) and (path := Path(folder, name)).is_file())


def _is_clutter(name: str) -> bool:
    parts = name.lower().replace("\\", "/").split("/")
    return any(part in _CLUTTER or (part.startswith(".") and part not in (".", "..")) for part in parts)


def _readable(name: str) -> str:
    return "".join(letter if letter.isprintable() else "?" for letter in name)


def _require_size(size: int, scan: bool) -> None:
    if size > (limit := MOST_SCAN_BYTES if scan else MOST_BYTES):
        raise InputError(
            f"larger than the limit of {limit >> 20} MB for {'a scan' if scan else 'an image'}. Reduce it."
        )


def _pages(label: str, path: Path, start: bytes) -> list[Page]:
    if not is_picture(start):
        raise InputError("not a photo or a scan. Ask for a JPEG, PNG, HEIC or PDF.")
    _require_size(path.stat().st_size, is_pdf(start))
    count = count_pages(path) if has_pages(start) else None
    with path.open("rb") as file:
        content_id = hashlib.file_digest(file, "sha256").hexdigest()
    if count is None:
        return [Page(label, path.resolve(), None, content_id)]
    labels = [f"{label}, page {number}" for number in range(1, count + 1)] if count != 1 else [label]
    return [Page(each, path.resolve(), index, f"{content_id}-{index}") for index, each in enumerate(labels)]
