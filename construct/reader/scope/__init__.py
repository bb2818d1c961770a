"""What cannot be read from words, each refused for its true cause."""
