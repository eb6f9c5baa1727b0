"""Writers. They read a Solution, know no family, and measure what they wrote."""
