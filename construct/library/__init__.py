"""Exercises by path or bundled name, and files to start from."""
