"""The algorithms that prepare and explore data."""
