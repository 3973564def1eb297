"""Collocation, or kriging (Schuh 2016), and the station check that rests on it."""
