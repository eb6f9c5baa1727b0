"""Design studies by the Sobol–Statnikov method."""
