"""Collocation, or kriging (Schuh 2016), its covariance's fit, and the station check."""

from .class_effects import ClassEffects
from .collocated_field import CollocatedField
from .collocated_results import CollocatedPrediction
from .collocation import Collocation
from .covariance_fit import CovarianceFit, fit_covariance
from .estimation.variogram import EmpiricalVariogram
from .saved_covariance import SavedCovariance, load_covariance
from .station_check import StationCheck, check_stations

__all__ = [
    "ClassEffects",
    "CollocatedField",
    "CollocatedPrediction",
    "Collocation",
    "CovarianceFit",
    "EmpiricalVariogram",
    "SavedCovariance",
    "StationCheck",
    "check_stations",
    "fit_covariance",
    "load_covariance",
]
