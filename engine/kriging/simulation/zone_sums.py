"""A zone's sums for each realisation, which need no realisation to be kept."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array
from ...core.checks import require_finite
from ...core.errors import InputError
from ...core.language import tr
from ...linalg.products import product


class ZoneSums:
    """Mean and total are those of the estimate, since a mean over realisations would scatter."""

    def __init__(self, realisations: int, threshold: float | None) -> None:
        self._threshold = None if threshold is None else require_finite("threshold", threshold)
        # Each by area, and then by weight.
        self._sizes = np.zeros(2)
        self._of_estimate = np.zeros(2)
        self._of_realisations = np.zeros((2, realisations))
        self._above = np.zeros(realisations)

    def add(self, estimate: Array, values: Array, areas: Array, weights: Array) -> None:
        """`values` has a row for each cell. One without an estimate or a weight counts nothing."""
        known = np.isfinite(estimate)
        sizes = np.nan_to_num([areas, weights])[:, known]
        if (sizes < 0).any():
            message = tr("`weights` holds {value:g}, but a weight is 0 or more. Set its nodata.")
            raise InputError(message.format(value=sizes.min()))
        if not known.any():
            return
        values = values[known]
        self._sizes += sizes.sum(axis=1)
        self._of_estimate += sizes @ estimate[known]
        self._of_realisations += product(sizes, values)
        if self._threshold is not None:
            self._above += product(sizes[1:], (values > self._threshold) * 1.0)[0]

    def results(self) -> dict[str, float]:
        area, weight = np.where(self._sizes > 0, self._sizes, np.nan)
        total_sd, weighted_sd = self._of_realisations.std(axis=1, ddof=1)
        results = {
            "area": self._sizes[0],
            "weight": self._sizes[1],
            "mean": self._of_estimate[1] / weight,
            "mean_sd": weighted_sd / weight,
            "total": self._of_estimate[0] + 0 * area,
            "total_sd": total_sd + 0 * area,
        }
        if self._threshold is not None:
            shares = self._above / weight
            results.update(above=shares.mean(), above_sd=shares.std(ddof=1))
        return {name: float(number) for name, number in results.items()}
