"""What copying does to a problem, undone before any of it is read.

`markup`, `lines`, `signs` and `spelling` make the repairs that are always safe. `guesses` offers the bold ones,
which stand only if the problem then makes sense.
"""

from construct.reader.copying.lines import join_lines
from construct.reader.copying.markup import plain_text
from construct.reader.copying.signs import mend_signs
from construct.reader.copying.spelling import mend_spelling
from construct.reader.reading import Reading


def uncopied(text: str, reading: Reading) -> str:
    """Plain text on whole lines, with one spelling of each sign."""
    return join_lines(plain_text(text), reading)


def mended(text: str, reading: Reading) -> str:
    return mend_spelling(mend_signs(text, reading), reading)
