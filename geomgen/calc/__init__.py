"""The content of a calculation sheet, free of any file format."""
