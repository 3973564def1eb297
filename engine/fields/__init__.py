"""The shape that every method has, and what is written once against it."""

from .comparison import Comparison, compare_methods
from .cross_validation import CrossValidation
from .inverse_distance import InverseDistance

__all__ = ["Comparison", "CrossValidation", "InverseDistance", "compare_methods"]
