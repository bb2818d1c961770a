"""Reading a cam back: from a given outline to its displacement diagram."""
