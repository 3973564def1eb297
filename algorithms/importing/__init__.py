"""The Toolbox's group of importers and sample data."""
