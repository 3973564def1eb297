"""Stations, model grids and levelling as they come, made into what every method reads."""

from .grids import import_grid
from .levelling.files import LinesOrFieldBook, import_levelling
from .levelling.levelled_lines import LevelledLines
from .station_table import StationTable
from .stations import import_stations

__all__ = [
    "LevelledLines",
    "LinesOrFieldBook",
    "StationTable",
    "import_grid",
    "import_levelling",
    "import_stations",
]
