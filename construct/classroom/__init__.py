"""A whole class: a roster and an exercise become a sheet for each student, and their photos become marks."""
