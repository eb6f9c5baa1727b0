"""Several lobes along one shaft."""
