"""Wind: its speed, and its direction through its components."""

from .wind import Wind
from .wind_field import WindField, WindPrediction

__all__ = ["Wind", "WindField", "WindPrediction"]
