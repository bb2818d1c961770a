"""The hand construction of a locus, one joint at a time."""
