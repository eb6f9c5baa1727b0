"""Exact contours and parts, described without a CAD kernel."""
