"""The separate runs of points in a CAD drawing, in millimetres with y up. Reading back and checking both use this."""

from collections.abc import Sequence

import numpy as np

from construct.errors import InputError
from construct.formats.fields import LONGEST
from construct.formats.units import UNITS, Unit
from construct.geometry.plane import Array

_LIKELY = (5.0, 500.0)  # mm across; outside this, the units that a file declares are questioned
_UNBELIEVABLE = 1000.0


def cad_kind(content: bytes) -> str | None:
    """ "dxf" or "svg", if the content is either."""
    start = content[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if start.startswith(b"AutoCAD Binary DXF") or b"0 SECTION 2" in b" ".join(start.split()):
        return "dxf"
    return "svg" if start.startswith(b"<") else None


def drawing_strands(
    content: bytes,
    kind: str,
    unit: Unit,
    assumptions: list[str],
    stated: Unit | None = None,
    layers: Sequence[str] = ("outline",),
) -> list[Array]:
    """The lines that a "dxf" or "svg" drawing shows. If it has the first of `layers`, only those layers'.

    `stated` overrules the file's own units.
    """
    if kind == "dxf":
        from construct.formats.outlines.dxf import strands_of_dxf as strands_of
    else:
        from construct.formats.outlines.svg import strands_of_svg as strands_of

    strands, declared = strands_of(content, layers)
    size = stated.size if stated else _believed_size(strands, declared, kind.upper(), unit, assumptions)
    if any(np.abs(strand).max() > 1000 * LONGEST / size for strand in strands):
        raise InputError(f"the drawing is past the limit of {unit(LONGEST)}. Check its units.")
    return [strand * size for strand in strands]


def _believed_size(
    strands: list[Array], declared: float | None, kind: str, unit: Unit, assumptions: list[str]
) -> float:
    """Millimetres to one of the file's units. Many programs write inches or metres in the header whatever was drawn."""
    curved = [strand for strand in strands if len(strand) > 5] or strands  # a sheet's frame is larger than its subject
    width = float(np.ptp(np.concatenate(curved), axis=0).max()) if curved else 0.0
    least, most = _LIKELY
    likely = next((each for each in (unit, UNITS["mm"]) if least <= width * each.size <= most), None)
    if declared is None:
        taken = likely if likely and width * unit.size > _UNBELIEVABLE else unit
        assumptions.append(f"The {kind} file gives no units, so its coordinates are taken as {taken.name}.")
        return taken.size
    if not width or least <= width * declared <= most:
        return declared
    doubt = f"The {kind} file's own units make the drawing {unit(width * declared)} wide"
    if likely and not least <= width * declared <= _UNBELIEVABLE:
        assumptions.append(f"{doubt}, so its coordinates are taken as {likely.name} instead.")
        return likely.size
    assumptions.append(f"{doubt}. If that is wrong, correct its units.")
    return declared
