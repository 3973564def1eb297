"""Conditional realisations of a collocated field, and sums over them."""
