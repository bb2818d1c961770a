"""Steps go in; pictures come out, in millimetres of paper with y up, and are rendered by matplotlib."""
