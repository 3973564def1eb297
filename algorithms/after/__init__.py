"""The Toolbox's group of what follows a map: totals, indicators and plans."""
