"""Clearance and interference between solids."""
