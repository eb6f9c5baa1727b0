"""Solids, where they stand, and how they are machined."""
