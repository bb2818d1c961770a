"""A cam on the student's own paper: finding it, and its size, perspective and turn, with nothing printed to help."""
