"""The algorithms that the provider offers."""

from .bicubic import BicubicAlgorithm
from .buildmesh import BuildMeshAlgorithm
from .checkstations import CheckStationsAlgorithm
from .collocation import CollocationAlgorithm
from .compare import CompareAlgorithm
from .covariance import CovarianceAlgorithm
from .deformation import DeformationAlgorithm
from .levelling import LevellingAlgorithm
from .sampledata import SampleDataAlgorithm
from .vera import VeraAlgorithm

ALGORITHMS = (
    CollocationAlgorithm,
    VeraAlgorithm,
    CompareAlgorithm,
    LevellingAlgorithm,
    BicubicAlgorithm,
    DeformationAlgorithm,
    CovarianceAlgorithm,
    CheckStationsAlgorithm,
    BuildMeshAlgorithm,
    SampleDataAlgorithm,
)
