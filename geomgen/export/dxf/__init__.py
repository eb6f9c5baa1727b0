"""DXF files other than drawings, and what all DXF files share."""
