"""Single series in time: ARMA processes, trends, filters and indicators."""

from .arma import Arma
from .indicator_errors import LastingErrors
from .indicators import Indicators
from .station_trends import StationTrends
from .trend import TrendModel
from .trend_fit import TrendFit

__all__ = ["Arma", "Indicators", "LastingErrors", "StationTrends", "TrendFit", "TrendModel"]
