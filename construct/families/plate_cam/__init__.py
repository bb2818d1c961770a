"""The plate cam: drawn from its motion, or read back from its outline."""
