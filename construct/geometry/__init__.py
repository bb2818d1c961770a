"""Points, shapes, their intersections, and steps as values. Millimetres and radians, y up."""
