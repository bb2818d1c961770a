"""The face cam: a plate cam's pitch curve, cut as a groove in a disc, so that the roller is driven both ways."""
