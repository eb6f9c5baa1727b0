"""Measured cams: from a lift table to a motion."""
