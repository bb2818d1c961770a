"""What a family gives the engines, as types, and the functions through which the engines ask for it.

Each file here speaks for the file of the same name in a family's folder.
"""
