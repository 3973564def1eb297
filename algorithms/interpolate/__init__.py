"""The algorithms that make a field from stations alone."""
