"""From ruler measurements to points."""
