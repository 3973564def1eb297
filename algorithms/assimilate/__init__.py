"""The algorithms that combine stations with a model."""
