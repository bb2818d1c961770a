"""The site's templates, with the handouts' filters and escaping."""

from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader

from construct.drawing.picture import Picture
from construct.files import bundled_folder
from construct.handout.pages import environment
from construct.problem.techniques import Technique
from construct.website.course import Site, file_name
from construct.website.overviews import picture_of

LEVELS = {1: "First steps", 2: "Easy", 3: "Moderate", 4: "Harder", 5: "Hardest"}


def content_policy(own: str = "'self'") -> str:
    """No inline script or style, and nothing from elsewhere."""
    sources = f"script-src {own}; style-src {own}; font-src {own}; img-src {own} data: blob:"
    return f"default-src 'none'; {sources}; connect-src 'self'; form-action 'self'; base-uri 'none'"


def _sentence(message: str) -> str:
    """A refusal is worded to follow a file's name, and here stands alone."""
    return message[:1].upper() + message[1:]


@cache
def technique_picture(technique: Technique) -> Picture:
    return picture_of(technique.figure(), (80, 54), technique.title)


@cache
def _environment() -> Environment:
    source = bundled_folder("site")
    jinja = environment().overlay(loader=FileSystemLoader([source / "templates", source]))
    # Not every browser counts the files of a folder as one origin.
    jinja.globals = {**jinja.globals, "policy": content_policy("'self' file:"), "levels": LEVELS, "file": file_name}
    jinja.filters = {**jinja.filters, "sentence": _sentence, "pictured": technique_picture}
    jinja.policies = jinja.policies | {"json.dumps_kwargs": {"separators": (",", ":"), "allow_nan": False}}
    return jinja


def render(template: str, site: Site, depth: int = 0, **context: Any) -> str:
    """`depth` is how many folders down the page lies: every link is relative, so the site can stand anywhere."""
    return _environment().get_template(template).render(context, site=site, root="../" * depth)
