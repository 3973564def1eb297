"""What a covariance solver is given and what it returns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

import numpy as np

from ...core.arrays import Array
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from .trend import Trend

# Each target is the mean over its members: one for a point or a slope, sixteen for a block.
Targets = Sequence[Sites]

# Added to the diagonal, relative to it, so that repeated stations are never singular.
JITTER = 1e-10


@dataclass(frozen=True, eq=False)
class Problem:
    """Values = trend + signal + noise, whose variance is the nugget plus `known_noise`."""

    sites: Sites
    values: Array
    known_noise: Array
    trend: Trend

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, rows: Array) -> Problem:
        return replace(
            self,
            sites=self.sites[rows],
            values=self.values[rows],
            known_noise=self.known_noise[rows],
        )

    def noise(self, covariance: Covariance) -> Array:
        return np.asarray(covariance.noise(self.sites) + self.known_noise)

    def left_out(self, weights: Array, diagonal: Array, of_trend: Array) -> tuple[Array, Array]:
        """Leave-one-out estimates and variances, from K⁻¹'s diagonal and the trend's share."""
        precision = diagonal - of_trend
        # A station without which the trend is undetermined cannot be predicted.
        variance = 1 / np.where(precision > 1e-9 * diagonal, precision, np.nan)
        return self.values - weights * variance, variance

    def least_squares(self) -> tuple[Array, Array]:
        """The trend's coefficients and residuals, ignoring all correlation."""
        design = self.trend.design(self.sites)
        if not design.shape[1]:
            return np.empty(0), self.values
        coefficients = np.linalg.lstsq(design, self.values, rcond=None)[0]
        return coefficients, self.values - design @ coefficients


class Solution(NamedTuple):
    """The estimate, its error variance, and the part of the estimate that is trend."""

    mean: Array
    variance: Array
    trend: Array


class Solver(Protocol):
    problem: Problem
    covariance: Covariance

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution: ...

    def leave_one_out(self, progress: Progress) -> tuple[Array, Array]:
        """Each observation as predicted from the others, and the variance, noise included."""

    def coefficients(self) -> tuple[Array, Array]:
        """The trend's coefficients and their covariance."""


def cross_covariance(covariance: Covariance, targets: Targets, sites: Sites) -> Array:
    total = covariance.between(targets[0], sites)
    for member in targets[1:]:
        total += covariance.between(member, sites)
    return total if len(targets) == 1 else total / len(targets)


def target_design(trend: Trend, targets: Targets) -> Array:
    return np.asarray(np.mean([trend.design(member) for member in targets], axis=0))


def prior_variance(covariance: Covariance, targets: Targets) -> Array:
    is_alike = targets[0].loadings is None
    if len(targets) == 1 and targets[0].direction is None and is_alike:
        return np.full(len(targets[0]), covariance.sill)
    # All blocks have one shape, and so one variance; slopes may differ in direction.
    rows = slice(0, 1) if len(targets) > 1 and is_alike else slice(None)
    members = [member[rows].singly() for member in targets]
    pairs = [cross_covariance(covariance, members, member) for member in members]
    return np.broadcast_to(np.mean(pairs, axis=0)[:, 0, 0], len(targets[0]))
