"""The Archimedean spiral: a point that moves steadily along a line that turns steadily."""
