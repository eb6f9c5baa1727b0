"""Band-and-block brakes."""
