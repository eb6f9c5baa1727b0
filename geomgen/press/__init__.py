"""Slides of crank presses, and their gibs."""
