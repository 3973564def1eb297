"""What is kept of a filter's run: its innovations' statistics, and its parameters."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..core.arrays import Array
from .kalman import FilterStep, State

_SOUND = (0.7, 1.4)


class History:
    def __init__(self) -> None:
        self._sums: list[list[float]] = []
        self.parameters: list[tuple[Array, Array]] = []

    def add(
        self, step: FilterStep, parameters: Callable[[State], tuple[Array, Array]] | None
    ) -> None:
        misses = step.innovations
        self._sums.append(
            [len(misses), misses.sum(), misses @ misses, step.normalised @ step.normalised]
        )
        if parameters is not None:
            self.parameters.append(parameters(step.analysis))

    def columns(self) -> dict[str, Array]:
        count, *sums = np.array(self._sums).T
        mean, squares, variance = sums / np.where(count, count, np.nan)
        return {"n": count.astype(int), "mean": mean, "rms": np.sqrt(squares), "variance": variance}

    @property
    def variance(self) -> float:
        """Of all normalised innovations."""
        totals = np.sum(self._sums, axis=0)
        return float(totals[3] / totals[0])

    @property
    def verdict(self) -> str:
        """Empty if all is well."""
        if _SOUND[0] <= self.variance <= _SOUND[1]:
            return ""
        fault = "too sure of itself" if self.variance > 1 else "less sure than it could be"
        return (
            f"The normalised innovations have a variance of {self.variance:.2g}, not 1: the filter "
            f"is {fault}. Check NUGGET, MODES and, for transport, MODEL_ERROR."
        )
