"""Marking as an examiner does: each step's ink is looked for, and a mistake is charged for once."""
