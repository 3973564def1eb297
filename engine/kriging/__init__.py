"""Collocation, or kriging (Schuh 2016), its covariance's fit, and the station check."""

from .class_effects import ClassEffects, WithClasses
from .cokriging.cokriged_field import CokrigedField
from .cokriging.cokriging import Cokriging
from .cokriging.model import Coregionalisation
from .collocated_field import CollocatedField
from .collocated_results import CollocatedPrediction
from .collocation import Collocation
from .covariance_fit import CovarianceFit, fit_covariance
from .estimation.variogram import EmpiricalVariogram
from .planning import StationPlan, plan_stations
from .saved_covariance import SavedCovariance, load_covariance
from .simulation.simulation import Simulation
from .station_check import StationCheck, check_stations

__all__ = [
    "ClassEffects",
    "CokrigedField",
    "Cokriging",
    "CollocatedField",
    "CollocatedPrediction",
    "Collocation",
    "Coregionalisation",
    "CovarianceFit",
    "EmpiricalVariogram",
    "SavedCovariance",
    "Simulation",
    "StationCheck",
    "StationPlan",
    "WithClasses",
    "check_stations",
    "fit_covariance",
    "load_covariance",
    "plan_stations",
]
