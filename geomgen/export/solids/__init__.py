"""Solids in the CAD kernel, as STEP and STL, and their read-back."""
