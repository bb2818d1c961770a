"""The displacement diagram. One file for each law's construction."""
