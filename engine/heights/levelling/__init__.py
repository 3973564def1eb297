"""Levelling networks: their adjustment, their datum, and the weights that they pass on."""
