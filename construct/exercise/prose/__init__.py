"""A problem statement, as a book prints it, read into the tables of an exercise file.

The stages, in order: `clean`, `scan` (with `vocabulary` and `numerals`), `layout`, `sizes`, `events`,
then `mechanism`, `timing` and `strokes`, which solve for what is implied, and `review`. `reader` runs them.
"""

from construct.exercise.prose.reader import read_statement
from construct.exercise.prose.reading import Given, Reading, Words

__all__ = ["Given", "Reading", "Words", "read_statement"]
