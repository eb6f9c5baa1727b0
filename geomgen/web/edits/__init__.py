"""What the page asks of a design: each change, with all that must follow from it."""
