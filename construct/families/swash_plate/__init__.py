"""The swash plate: a flat disc, tilted on its shaft, gives a follower beside the shaft simple harmonic motion."""
