"""The paper sizes, upright, in millimetres."""

from construct.errors import InputError, quoted, suggestion

# A worksheet's corner markers number its paper in this order, so a new size goes last.
PAPERS = {"A4": (210.0, 297.0), "A3": (297.0, 420.0), "Letter": (215.9, 279.4)}


def paper_name(paper: str) -> str:
    for name in PAPERS:
        if name.lower() == str(paper).lower():
            return name
    raise InputError(f"{quoted(paper)} is not a paper size here. {suggestion(str(paper), PAPERS)}")


def paper_size(paper: str) -> tuple[float, float]:
    return PAPERS[paper_name(paper)]
