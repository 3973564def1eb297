"""The plugin as QGIS sees it: provider, styles, and advice on missing packages."""
