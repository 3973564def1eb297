"""Observations, grids, coordinates and errors: what every other part builds on."""
