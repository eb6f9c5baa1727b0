"""Plate cams."""
