"""The web site: the pages of `site/` filled in from a course of exercises, and the data that the browser plays."""
