"""Text, numbers, tables, TOML and outlines, as people type and save them."""
