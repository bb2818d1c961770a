"""The template environment. Everything is escaped unless it is a picture that we rendered."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from construct.drawing.fonts import FAMILY, HEADING_FAMILY
from construct.drawing.picture import Picture
from construct.drawing.render import svg
from construct.handout.faces import embedded_faces
from construct.handout.typography import in_runs, unbroken

TEMPLATES = Path(__file__).parent / "templates"


def inline_svg(picture: Picture) -> Markup:
    return Markup(svg(picture, layered=False))


@cache
def environment() -> Environment:
    jinja = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    jinja.filters["svg"] = inline_svg
    jinja.filters["in_runs"] = in_runs
    jinja.filters["unbroken"] = unbroken
    jinja.globals |= {"sans": FAMILY, "serif": HEADING_FAMILY, "embedded_fonts": lambda: Markup(embedded_faces())}
    return jinja


def render_page(template: str, **context: Any) -> str:
    return environment().get_template(template).render(context)
