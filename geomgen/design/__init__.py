"""Design files: reading, units, overrides and error messages."""
