"""The values, tables, plots and steps that people read."""
