"""The algorithms for levelling and height changes."""
