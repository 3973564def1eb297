"""Rasters through rasterio or GDAL, with their places and times."""
