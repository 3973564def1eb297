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
from ...linalg.repeats import same_rows, without_own_place
from .trend import Trend

# Each target is the mean over its points: one for a place or a slope, sixteen for a block.
Targets = Sequence[Sites]

# Added to the diagonal, relative to it, so that repeated stations are never singular.
JITTER = 1e-10
# Of a station's precision: with less left after the trend, the trend depends on that station.
_LEAST_PRECISION_LEFT = 1e-9


class TrendFit(NamedTuple):
    """The trend by ordinary least squares."""

    coefficients: Array
    residuals: Array


class Solution(NamedTuple):
    """The estimate, its kriging variance, and the part of the estimate that is trend."""

    mean: Array
    variance: Array
    trend: Array


class Signal(NamedTuple):
    """The signal's estimate at some targets, and the variance explained: NaN if not asked for."""

    estimate: Array
    explained: Array

    @classmethod
    def unknown(cls, count: int) -> Signal:
        return cls(np.full(count, np.nan), np.full(count, np.nan))


class LeftOut(NamedTuple):
    """Each observation as predicted from the others, and the variance, noise included."""

    estimate: Array
    variance: Array


class Coefficients(NamedTuple):
    """The trend's coefficients, as its design matrix takes them, and their covariance."""

    values: Array
    covariance: Array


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

    def with_more_noise(self, extra_noise: Array) -> Problem:
        return replace(self, known_noise=self.known_noise + extra_noise)

    def noise(self, covariance: Covariance) -> Array:
        """Each observation's noise variance."""
        return np.asarray(covariance.noise(self.sites) + self.known_noise)

    def shared_places(self) -> Array | None:
        """A number for each row, the same where they measure the same. None if no two do."""
        sites = self.sites
        columns = [sites.position, sites.height, sites.covariates, sites.direction, sites.loadings]
        return same_rows(np.column_stack([each for each in columns if each is not None]))

    def without_own_place(self, place: Array, covariance: Covariance, rows: LeftOut) -> LeftOut:
        """From the leave-one-out of single `rows`. `place` is from `shared_places`."""
        noise = self.noise(covariance) + JITTER * covariance.sill
        misclosures, variance = without_own_place(
            place, self.values, self.values - rows.estimate, rows.variance, noise
        )
        return LeftOut(self.values - misclosures, variance)

    def left_out(self, weights: Array, inverse_diagonal: Array, trend_share: Array) -> LeftOut:
        """Leave-one-out in closed form, from the diagonal of K⁻¹ and the trend's share of it.

        `weights` are K⁻¹ times the residuals from the trend.
        """
        precision = inverse_diagonal - trend_share
        # A station without which the trend is undetermined cannot be predicted.
        is_predictable = precision > _LEAST_PRECISION_LEFT * inverse_diagonal
        variance = 1 / np.where(is_predictable, precision, np.nan)
        return LeftOut(self.values - weights * variance, variance)

    def signal_size(self, covariance: Covariance) -> float:
        """The standard deviation by which shortcuts are judged. A long range inflates the sill."""
        spread = float(np.std(self.least_squares().residuals))
        return min(float(np.sqrt(covariance.sill)), spread or np.inf)

    def least_squares(self) -> TrendFit:
        """The trend's coefficients and residuals, ignoring all correlation."""
        design = self.trend.design(self.sites)
        if not design.shape[1]:
            return TrendFit(np.empty(0), self.values)
        coefficients = np.linalg.lstsq(design, self.values, rcond=None)[0]
        return TrendFit(coefficients, self.values - design @ coefficients)


class Solver(Protocol):
    """A problem that has been factored under one covariance."""

    problem: Problem
    covariance: Covariance

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        """Without `errors` the variance may be NaN."""

    def leave_one_out(self, progress: Progress) -> LeftOut: ...

    def coefficients(self) -> Coefficients: ...


def some_targets(targets: Targets, rows: Array | slice) -> Targets:
    return [points[rows] for points in targets]


def target_centres(targets: Targets) -> Array:
    if len(targets) == 1:
        return targets[0].position
    return np.asarray(np.mean([points.position for points in targets], axis=0))


def target_design(trend: Trend, targets: Targets) -> Array:
    return np.asarray(sum(trend.design(points) for points in targets) / len(targets))


def cross_covariance(
    covariance: Covariance, targets: Targets, sites: Sites, roughly: bool = False
) -> Array:
    """A row for each target, and a column for each site. `roughly` is to seven digits."""
    between = covariance.approximately_between if roughly else covariance.between
    total = between(targets[0], sites)
    for points in targets[1:]:
        total += between(points, sites)
    return total if len(targets) == 1 else total / len(targets)


def prior_variance(covariance: Covariance, targets: Targets) -> Array:
    """The signal's variance at each target, before any station is known."""
    is_stationary = targets[0].loadings is None
    if len(targets) == 1 and targets[0].direction is None and is_stationary:
        return np.full(len(targets[0]), covariance.sill)
    # All blocks have one shape, and so one variance; slopes may differ in direction.
    rows = slice(0, 1) if len(targets) > 1 and is_stationary else slice(None)
    batches = [points[rows].singly() for points in targets]
    pairs = [cross_covariance(covariance, batches, batch) for batch in batches]
    return np.broadcast_to(np.mean(pairs, axis=0)[:, 0, 0], len(targets[0]))
