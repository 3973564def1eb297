"""The algorithms that the provider offers."""

from .bicubic import BicubicAlgorithm
from .buildmesh import BuildMeshAlgorithm
from .checkstations import CheckStationsAlgorithm
from .climatology import ClimatologyAlgorithm
from .collocation import CollocationAlgorithm
from .compare import CompareAlgorithm
from .covariance import CovarianceAlgorithm
from .deformation import DeformationAlgorithm
from .indicators import IndicatorsAlgorithm
from .kalman import KalmanAlgorithm
from .levelling import LevellingAlgorithm
from .optimalinterpolation import OptimalInterpolationAlgorithm
from .sampledata import SampleDataAlgorithm
from .timeseries import TimeSeriesAlgorithm
from .vera import VeraAlgorithm

ALGORITHMS = (
    CollocationAlgorithm,
    VeraAlgorithm,
    CompareAlgorithm,
    OptimalInterpolationAlgorithm,
    ClimatologyAlgorithm,
    KalmanAlgorithm,
    IndicatorsAlgorithm,
    LevellingAlgorithm,
    BicubicAlgorithm,
    DeformationAlgorithm,
    CovarianceAlgorithm,
    CheckStationsAlgorithm,
    BuildMeshAlgorithm,
    TimeSeriesAlgorithm,
    SampleDataAlgorithm,
)
