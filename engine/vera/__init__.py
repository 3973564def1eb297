"""VERA, the Vienna Enhanced Resolution Analysis, on meshes (Schneider 2020)."""
