"""The drum or cylindrical cam: a groove round a cylinder drives a roller along its axis."""
