"""Isofield's numerics, usable without QGIS.

The names below are the public interface, and stay compatible. The subpackages are internal.
"""

from .assimilation.kalman import KalmanFilter
from .assimilation.optimal import OptimalInterpolation
from .basics.errors import Cancelled, InputError, IsofieldError
from .basics.field import Prediction, Validation
from .basics.observations import Gradients, Locations, Observations
from .basics.progress import Progress
from .basics.series import Series
from .covariance.specification import CovarianceModel
from .methods.collocation import Collocation
from .methods.comparison import CrossValidation
from .methods.inverse_distance import InverseDistance
from .methods.roughness import Roughness
from .methods.station_check import check_stations
from .methods.vera import Vera
from .surfaces.bicubic import Bicubic
from .surfaces.deformation import Deformation
from .temporal.arma import Arma

__all__ = [
    "Arma",
    "Bicubic",
    "Cancelled",
    "Collocation",
    "CovarianceModel",
    "CrossValidation",
    "Deformation",
    "Gradients",
    "InputError",
    "InverseDistance",
    "IsofieldError",
    "KalmanFilter",
    "Locations",
    "Observations",
    "OptimalInterpolation",
    "Prediction",
    "Progress",
    "Roughness",
    "Series",
    "Validation",
    "Vera",
    "check_stations",
]
