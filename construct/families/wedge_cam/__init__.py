"""The wedge cam: a shaped plate slides under its follower."""
