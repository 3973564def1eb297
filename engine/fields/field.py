"""The shape that every method has: frozen settings, whose `fit` returns a field."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Protocol

from ..core.observations import Locations, Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Prediction, Validation


class Field(ABC):
    """A method fitted to observations."""

    @abstractmethod
    def predict(
        self, locations: Locations, *, errors: bool = True, progress: Progress = NO_PROGRESS
    ) -> Prediction:
        """Without `errors` the standard errors may be NaN, which is faster."""

    @abstractmethod
    def cross_validate(self, *, progress: Progress = NO_PROGRESS) -> Validation:
        """Leave each station out in turn, keeping the fitted parameters."""

    @abstractmethod
    def describe(self) -> list[tuple[str, str]]:
        """What was chosen, as labels and texts for people to read."""


class Method(Protocol):
    """Frozen settings."""

    def fit(self, observations: Observations, *, progress: Progress = NO_PROGRESS) -> Field: ...
