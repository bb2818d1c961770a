"""From a file to a flat page and the lines on it: what tracing, comparing and marking all stand on."""
