"""Single series in time: ARMA processes, trends, filters and indicators."""

from .arma import Arma
from .indicators import Indicators
from .station_trends import StationTrends
from .trend import TrendModel
from .trend_fit import TrendFit

__all__ = ["Arma", "Indicators", "StationTrends", "TrendFit", "TrendModel"]
