"""A trip of stops: heat, fade and wear."""
