"""Which mistakes explain a drawing."""
