"""Reading and checking: tables and rasters become stations, grids and points, without QGIS."""

from ..checks.stations import STATION_CODES
from ..checks.steps import check_steps
from ..rendering.sampling import BandNodata
from .auxiliary import AuxiliarySource
from .backgrounds import Background, BackgroundSource
from .band_series import BandTiming
from .missing_codes import MissingCodes
from .places import Places, PointSource
from .records import load_records
from .regimes import RegimeSource, listed_regimes
from .sources import (
    PolygonSource,
    RasterFile,
    TableSource,
    TextFile,
    WithMissingCodes,
    load_if_given,
    open_if_given,
)
from .station_source import GradientSource, StationFields, StationSource
from .stations import Stations
from .survey import Survey, SurveySource
from .table import Table, as_text
from .targets import GridSource, TargetPoints, Targets
from .text_tables import read_observations, read_series
from .transport_source import TransportSource, on_emission_grid

__all__ = [
    "STATION_CODES",
    "AuxiliarySource",
    "Background",
    "BackgroundSource",
    "BandNodata",
    "BandTiming",
    "GradientSource",
    "GridSource",
    "MissingCodes",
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
    "WithMissingCodes",
    "as_text",
    "check_steps",
    "listed_regimes",
    "load_if_given",
    "load_records",
    "on_emission_grid",
    "open_if_given",
    "read_observations",
    "read_series",
]
