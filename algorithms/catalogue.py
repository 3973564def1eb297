"""The algorithms that the provider offers."""

from .checkstations import CheckStationsAlgorithm
from .collocation import CollocationAlgorithm
from .compare import CompareAlgorithm
from .covariance import CovarianceAlgorithm
from .sampledata import SampleDataAlgorithm

ALGORITHMS = (
    CollocationAlgorithm,
    CompareAlgorithm,
    CovarianceAlgorithm,
    CheckStationsAlgorithm,
    SampleDataAlgorithm,
)
