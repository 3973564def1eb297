"""Levels' files and field books, reduced to height differences between benchmarks."""
