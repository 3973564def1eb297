"""Stations into a model field: optimal interpolation, climatologies, filters (Flemming 2003)."""
