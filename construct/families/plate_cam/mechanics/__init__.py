"""The closed forms: followers, contact, the outline and its analysis."""
