"""Turns layers into arrays and results into layers, once for all algorithms."""
