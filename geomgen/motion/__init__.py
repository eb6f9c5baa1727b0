"""Lift over angle: laws, segments, conditions and measured tables. It knows no cam."""
