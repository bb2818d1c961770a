"""What a problem asks for besides the drawing, and how it wants that set out."""
