"""A problem statement, as a paper prints it, read into the tables of an exercise file.

The stages, in order: `copying` undoes the damage of copying; `scope` cuts away or refuses what cannot be read;
`words` makes tokens; `questions` takes what is asked for; `senses` puts each token right by its neighbours;
`mechanism` and `motion` find the givens; and `accounting` raises a Check for whatever was not used.
`kinds` has a reader for each kind of problem, `reader` runs them, and `draft` writes the result as a file.
"""

from construct.reader.reader import read_statement
from construct.reader.reading import Given, Reading, Words

__all__ = ["Given", "Reading", "Words", "read_statement"]
