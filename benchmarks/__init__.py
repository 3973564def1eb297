"""Measurements on the real data. They are not part of the plugin."""
