"""The helix: a point that goes steadily round a cylinder and steadily along it."""
