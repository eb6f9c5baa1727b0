"""From a measured lift table to a motion."""
