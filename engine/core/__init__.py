"""Locations, observations, grids, coordinates, times, errors and progress."""
