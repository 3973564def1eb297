"""The algorithms that the provider offers."""

from .buildmesh import BuildMeshAlgorithm
from .checkstations import CheckStationsAlgorithm
from .collocation import CollocationAlgorithm
from .compare import CompareAlgorithm
from .covariance import CovarianceAlgorithm
from .sampledata import SampleDataAlgorithm
from .vera import VeraAlgorithm

ALGORITHMS = (
    CollocationAlgorithm,
    VeraAlgorithm,
    CompareAlgorithm,
    CovarianceAlgorithm,
    CheckStationsAlgorithm,
    BuildMeshAlgorithm,
    SampleDataAlgorithm,
)
