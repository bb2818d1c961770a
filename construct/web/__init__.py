"""The server: the site made on demand, with pages for pasting a problem and for checking a photo."""
