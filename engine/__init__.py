"""Isofield's numerics, usable without QGIS.

The names below are the public interface, and stay compatible. The subpackages are internal.
"""

from .assimilation.kalman import KalmanFilter
from .assimilation.optimal import OptimalInterpolation
from .core.errors import Cancelled, InputError, IsofieldError
from .core.observations import Gradients, Locations, Observations
from .core.progress import Progress
from .core.results import Prediction, Validation
from .core.series import Series
from .covariance.specification import CovarianceModel
from .fields.comparison import CrossValidation
from .fields.inverse_distance import InverseDistance
from .heights.surfaces.bicubic import Bicubic
from .heights.surfaces.deformation import Deformation
from .kriging.collocation import Collocation
from .kriging.station_check import check_stations
from .timeseries.arma import Arma
from .vera.roughness import Roughness
from .vera.vera import Vera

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
