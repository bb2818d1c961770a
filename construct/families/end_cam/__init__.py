"""The end cam: the shaped rim of a tube lifts a follower along its axis."""
