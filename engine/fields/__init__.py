"""The shape that every method has, and what is written once against it."""

from .comparison import Comparison, compare_methods
from .cross_validation import CrossValidation
from .field import Field
from .gridded import GriddedField
from .inverse_distance import InverseDistance

__all__ = [
    "Comparison",
    "CrossValidation",
    "Field",
    "GriddedField",
    "InverseDistance",
    "compare_methods",
]
