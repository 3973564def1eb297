"""Reading and checking: tables and rasters become stations, grids and points, without QGIS."""

from .auxiliary import AuxiliarySource
from .backgrounds import Background, BackgroundSource
from .band_series import BandTiming
from .places import Places, PointSource
from .records import load_records
from .regimes import RegimeSource, listed_regimes
from .sources import PolygonSource, RasterFile, TableSource, TextFile, load_if_given, open_if_given
from .station_source import GradientSource, StationFields, StationSource
from .stations import Stations
from .survey import Survey, SurveySource
from .table import Table, as_text
from .targets import GridSource, TargetPoints, Targets
from .text_tables import read_observations, read_series
from .transport_source import TransportSource, on_emission_grid

__all__ = [
    "AuxiliarySource",
    "Background",
    "BackgroundSource",
    "BandTiming",
    "GradientSource",
    "GridSource",
    "Places",
    "PointSource",
    "PolygonSource",
    "RasterFile",
    "RegimeSource",
    "StationFields",
    "StationSource",
    "Stations",
    "Survey",
    "SurveySource",
    "Table",
    "TableSource",
    "TargetPoints",
    "Targets",
    "TextFile",
    "TransportSource",
    "as_text",
    "listed_regimes",
    "load_if_given",
    "load_records",
    "on_emission_grid",
    "open_if_given",
    "read_observations",
    "read_series",
]
