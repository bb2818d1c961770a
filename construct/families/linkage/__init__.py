"""Link mechanisms: the loci of their points, and the displacement of their sliders."""
