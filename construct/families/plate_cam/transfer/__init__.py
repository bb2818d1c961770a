"""From the diagram to the cam. One file for each method, then the outline and the finishing."""
