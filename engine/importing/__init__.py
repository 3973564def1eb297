"""Stations and model grids as they are published, made into what every method reads."""

from .grids import import_grid
from .station_table import StationTable
from .stations import import_stations

__all__ = ["StationTable", "import_grid", "import_stations"]
