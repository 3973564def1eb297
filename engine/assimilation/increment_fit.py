"""What is known of one time's increments: a collocation of them, or without stations a prior."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.observations import Locations, complete_rows
from ..core.progress import Progress
from ..kriging.collocated_field import CollocatedField, fitted_covariances, on_points
from .regimes import RegimeBias


class IncrementEstimate(NamedTuple):
    """In transformed units. `noise` is the variance that a new observation adds."""

    mean: Array
    variance: Array
    noise: Array


@dataclass(frozen=True)
class IncrementPrior:
    """For a time without stations: the same mean, variance and noise everywhere."""

    mean: float
    variance: float
    noise: float

    def predict(self, locations: Locations) -> IncrementEstimate:
        gaps = np.where(complete_rows(locations), 0.0, np.nan)
        return IncrementEstimate(self.mean + gaps, self.variance + gaps, self.noise + gaps)


@dataclass(frozen=True, eq=False)
class IncrementFit:
    """`field` is the collocation of the increments, less `bias` if chosen regimes gave one.

    `scale` multiplies its variances, and `source` says where its covariance comes from.
    `extra_noise` gives what a station at some place has beyond the nugget, in place of the
    `median_noise` that `field` assumes anywhere.
    """

    field: CollocatedField
    source: str
    scale: float
    bias: RegimeBias | None
    extra_noise: Callable[[Locations], Array] | None
    median_noise: float

    @property
    def variance(self) -> float:
        """Of the background's error."""
        members = fitted_covariances(self.field)
        return self.scale * sum(weight * each.sill for weight, each in members)

    @property
    def noise(self) -> float:
        """The variance of a usual observation's error."""
        nugget = sum(weight * each.nugget for weight, each in fitted_covariances(self.field))
        return self.scale * (nugget + self.median_noise)

    def predict(
        self, locations: Locations, errors: bool, within_blocks: bool, progress: Progress
    ) -> IncrementEstimate:
        """With `within_blocks`, the variance of the points within a block counts as noise."""
        result = self.field.predict(locations, errors=errors, progress=progress)
        mean = result.estimate
        variance = result.sd**2
        noise = result.sd_obs**2 - variance
        if within_blocks:
            at_points = on_points(self.field).predict(locations, progress=progress.silent())
            noise = noise + np.maximum(at_points.sd**2 - variance, 0.0)
        if self.extra_noise is not None:
            noise = np.maximum(noise + self.extra_noise(locations) - self.median_noise, 0.0)
        variance = self.scale * variance
        if self.bias is not None:
            bias, bias_variance = self.bias.at(locations)
            # Stations nearby correct a wrong bias as they correct the background.
            uncorrected = np.minimum(variance / (self.variance or 1.0), 1.0)
            mean = mean + bias
            variance = variance + bias_variance * uncorrected**2
        return IncrementEstimate(mean, variance, self.scale * noise)
