"""Meshes: making them, finding points on them, and derivatives at their nodes."""
