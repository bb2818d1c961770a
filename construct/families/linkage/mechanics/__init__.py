"""Where a linkage is at any moment, in closed form: the second route to every constructed point."""
