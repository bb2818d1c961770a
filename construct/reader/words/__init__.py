"""Plain text cut into tokens, each a quantity, a phrase of the vocabulary, a separator or another word."""
