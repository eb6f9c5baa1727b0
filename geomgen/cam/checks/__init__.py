"""Verdicts and remedies."""
