"""What the cycloid, the involute, the spiral and the helix share: each is one curve, plotted at equal angles."""
