"""Reading inputs within a size limit, and writing outputs whole or not at all."""

import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from construct.errors import InputError, quoted


def bundled_folder(name: str) -> Path:
    """`exercises` or `site`: inside the installed package, or beside it in a checkout."""
    package = Path(__file__).parent
    installed = package / "_bundled" / name
    return installed if installed.is_dir() else package.parent / name


def read_bytes(path: Path, limit: int, what: str) -> bytes:
    """A file's content. `what` names its kind for the message, as in "an exercise"."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read ({_reason(error)}). Give a readable file.") from None
    if len(content) > limit:
        size = f"{limit // 1024**2} MB" if limit >= 1024**2 else f"{limit // 1024} kB"
        raise InputError(f"{path}: larger than the limit of {size} for {what}. Use a smaller file.")
    return content


def output_format(path: Path, formats: Sequence[str]) -> str:
    """The format that an output's suffix asks for."""
    suffix = path.suffix.lower().lstrip(".")
    if suffix not in formats:
        endings = ", ".join(f".{name}" for name in formats)
        raise InputError(f"{path}: the ending {quoted(path.suffix)} is not a format here. Use {endings}.")
    return suffix


def write_file(path: Path, content: bytes | str, inputs: Iterable[Path] = ()) -> None:
    """Write one file atomically, never over one of `inputs`."""
    write_files([(path, content)], inputs)


def write_files(outputs: Iterable[tuple[Path, bytes | str]], inputs: Iterable[Path] = ()) -> None:
    """Write every file beside its place first, so that a failure leaves all the old ones whole."""
    protected = [source for source in inputs if source.exists()]
    drafts: list[tuple[Path, Path]] = []
    try:
        for path, content in outputs:
            with _writing(path):
                _refuse_to_replace(path, protected)
                target = path.resolve()
                target.parent.mkdir(parents=True, exist_ok=True)
                draft = target.with_name(f".construct-{os.urandom(6).hex()}.part")
                drafts.append((draft, target))
                draft.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        _put_in_place(drafts)
    finally:
        for draft, _ in drafts:
            for leftover in (draft, draft.with_suffix(".old")):
                with suppress(OSError):
                    leftover.unlink()


def _put_in_place(drafts: list[tuple[Path, Path]]) -> None:
    """All or none: a file that another program holds, as Excel does on Windows, shows only when it is replaced."""
    placed: list[tuple[Path, Path]] = []  # each with the copy of what it replaced, if there is one
    locked: list[Path] = []
    try:
        for draft, target in drafts:
            with _writing(target):
                try:
                    if len(drafts) > 1 and target.exists():
                        shutil.copy2(target, draft.with_suffix(".old"))
                    draft.replace(target)
                    placed.append((target, draft.with_suffix(".old")))
                except PermissionError:
                    if not target.exists():
                        raise
                    locked.append(target)
        if locked:
            names, them = ", ".join(map(str, locked)), "it" if len(locked) == 1 else "them"
            raise InputError(f"{names}: open in another program, so nothing was changed. Close {them}, and run again.")
    except BaseException:
        for target, old in placed if len(drafts) > 1 else []:
            with suppress(OSError):
                old.replace(target) if old.exists() else target.unlink()
        raise


def changed(outputs: Iterable[tuple[Path, bytes | str]]) -> Iterator[tuple[Path, bytes]]:
    """Those outputs that are not already in place."""
    for path, content in outputs:
        encoded = content.encode("utf-8") if isinstance(content, str) else content
        with suppress(OSError):
            if path.stat().st_size == len(encoded) and path.read_bytes() == encoded:
                continue
        yield path, encoded


def _refuse_to_replace(path: Path, inputs: list[Path]) -> None:
    if not path.exists():
        return
    if not path.is_file():
        raise InputError(f"{path}: is a folder or a device. Give a file name for the output.")
    if any(path.samefile(source) for source in inputs):
        raise InputError(f"{path}: is an input, and would be overwritten. Choose another output name.")


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({_reason(error)}). Choose a folder that is writable and has room."
        ) from None


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
