"""The algorithms that the provider offers."""

from .assimilate.climatology import ClimatologyAlgorithm
from .assimilate.indicators import IndicatorsAlgorithm
from .assimilate.kalman import KalmanAlgorithm
from .assimilate.optimalinterpolation import OptimalInterpolationAlgorithm
from .heights.bicubic import BicubicAlgorithm
from .heights.deformation import DeformationAlgorithm
from .heights.importlevelling import ImportLevellingAlgorithm
from .heights.levelling import LevellingAlgorithm
from .interpolate.cokriging import CokrigingAlgorithm
from .interpolate.collocation import CollocationAlgorithm
from .interpolate.compare import CompareAlgorithm
from .interpolate.planstations import PlanStationsAlgorithm
from .interpolate.simulate import SimulateAlgorithm
from .interpolate.vera import VeraAlgorithm
from .interpolate.wind import WindAlgorithm
from .prepare.buildmesh import BuildMeshAlgorithm
from .prepare.checkstations import CheckStationsAlgorithm
from .prepare.covariance import CovarianceAlgorithm
from .prepare.importgrid import ImportGridAlgorithm
from .prepare.importstations import ImportStationsAlgorithm
from .prepare.sampledata import SampleDataAlgorithm
from .prepare.timeseries import TimeSeriesAlgorithm

ALGORITHMS = (
    CollocationAlgorithm,
    VeraAlgorithm,
    WindAlgorithm,
    CokrigingAlgorithm,
    SimulateAlgorithm,
    PlanStationsAlgorithm,
    CompareAlgorithm,
    OptimalInterpolationAlgorithm,
    ClimatologyAlgorithm,
    KalmanAlgorithm,
    IndicatorsAlgorithm,
    ImportLevellingAlgorithm,
    LevellingAlgorithm,
    BicubicAlgorithm,
    DeformationAlgorithm,
    ImportStationsAlgorithm,
    ImportGridAlgorithm,
    CovarianceAlgorithm,
    CheckStationsAlgorithm,
    BuildMeshAlgorithm,
    TimeSeriesAlgorithm,
    SampleDataAlgorithm,
)
