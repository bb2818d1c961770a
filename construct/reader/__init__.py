"""A problem statement, as a book prints it, read into the tables of an exercise file.

The stages, in order: `clean` and `repairs`; `scan` (with `phrases.txt`, `vocabulary` and `numerals`);
`layout` (with `columns`, `asides` and `lists`); `sizes` and `events`;
then `mechanism`, `timing` and `strokes`, which solve for what is implied, and `review`.
`reader` runs them, and `draft` writes the result as an exercise file.
"""

from construct.reader.reader import read_statement
from construct.reader.reading import Given, Reading, Words

__all__ = ["Given", "Reading", "Words", "read_statement"]
