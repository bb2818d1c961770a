"""The textbook constructions: an exercise goes in, and steps and answers come out."""
