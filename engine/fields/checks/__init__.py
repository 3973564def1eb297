"""Checks for input that may be intended, but more often makes a wrong map. Each only warns."""
