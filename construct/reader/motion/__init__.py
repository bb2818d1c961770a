"""The rises, falls and dwells: found as `events`, put in order and timed, then given their lifts and laws."""
