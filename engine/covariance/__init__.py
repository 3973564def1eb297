"""Covariance models: as users state them, as the solvers take them, and as they were fitted."""

from .fitted import FittedCovariance
from .specification import CovarianceModel

__all__ = ["CovarianceModel", "FittedCovariance"]
