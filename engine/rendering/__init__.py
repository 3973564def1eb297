"""From a fitted field to rasters and meshes, for any method."""
