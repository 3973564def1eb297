"""Isofield's numerics, usable without QGIS.

The names below are the public interface, and stay compatible. The subpackages are internal.
"""

from .basics.errors import Cancelled, InputError, IsofieldError
from .basics.field import Prediction, Validation
from .basics.observations import Gradients, Locations, Observations
from .basics.progress import Progress
from .covariance.specification import CovarianceModel
from .methods.collocation import Collocation
from .methods.comparison import CrossValidation
from .methods.inverse_distance import InverseDistance
from .methods.roughness import Roughness
from .methods.station_check import check_stations
from .methods.vera import Vera

__all__ = [
    "Cancelled",
    "Collocation",
    "CovarianceModel",
    "CrossValidation",
    "Gradients",
    "InputError",
    "InverseDistance",
    "IsofieldError",
    "Locations",
    "Observations",
    "Prediction",
    "Progress",
    "Roughness",
    "Validation",
    "Vera",
    "check_stations",
]
