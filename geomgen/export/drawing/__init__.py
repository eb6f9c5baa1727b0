"""Dimensioned drawings. Lengths here are millimetres on paper, with Y up."""
