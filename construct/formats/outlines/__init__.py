"""The lines of a CAD drawing or a table of points, and the loop that they make."""
