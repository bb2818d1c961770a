"""One reader for each kind of problem. Each takes the tokens, and gives the tables of an exercise file."""
