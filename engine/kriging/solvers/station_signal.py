"""The estimate at the stations themselves, from all of them, without a matrix of all.

Kriging these values as if they had no noise gives the estimate everywhere else. That needs only a
few near stations, where kriging the noisy measurements would need very many.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...linalg.products import product
from .covariance_product import CovarianceProduct
from .problem import Coefficients, Problem
from .vecchia import VecchiaCovariance

_MOST_ROUNDS = 6
# Of the signal's size: the root mean square of the last change. What is left is about a quarter.
_TOLERANCE = 0.003
# No station may change by more than so many times that: those at the edge of a gap settle last.
_PEAK = 6
# The noise that the signal keeps, so that it can be factored: of the usual noise, and of the sill.
_SHARE_OF_THE_NOISE = 1e-3
_SHARE_OF_THE_SILL = 1e-7


class StationSignal(NamedTuple):
    """`problem` has the signal at the stations, with next to no noise, under `covariance`."""

    problem: Problem
    covariance: Covariance
    trend: Coefficients


def station_signal(problem: Problem, covariance: Covariance, progress: Progress) -> StationSignal:
    noise = problem.noise(covariance)
    least_noise = max(_SHARE_OF_THE_NOISE * np.median(noise), _SHARE_OF_THE_SILL * covariance.sill)
    order = np.random.default_rng(0).permutation(len(problem))
    weights = np.empty(len(problem))
    weights[order], trend = _kriging_weights(problem[order], covariance, least_noise, progress)
    signal = problem.values - problem.trend.design(problem.sites) @ trend.values
    signal -= (noise - least_noise) * weights
    without_noise = replace(problem, values=signal, known_noise=np.zeros(len(problem)))
    return StationSignal(without_noise, replace(covariance, nugget=least_noise), trend)


def _kriging_weights(
    problem: Problem, covariance: Covariance, least_noise: float, progress: Progress
) -> tuple[Array, Coefficients]:
    """K⁻¹ times the residuals from the trend, by conjugate gradients that the stand-in guides."""
    stand_in = VecchiaCovariance(problem, covariance, least_noise, progress)
    in_full = CovarianceProduct(covariance, problem.sites, progress)
    design = problem.trend.design(problem.sites)
    solved_design = stand_in.solve(design, 3e-3, progress)
    trend_covariance = np.linalg.inv(product(design.T, solved_design))
    noise = problem.noise(covariance)
    tolerance = _TOLERANCE * problem.signal_size(covariance)
    coefficients, residual = problem.least_squares()
    weights = np.zeros(len(problem))
    earlier: list[tuple[Array, Array]] = []
    while True:
        progress.advance((len(earlier) + 1) / (_MOST_ROUNDS + 2))
        change = stand_in.solve(residual[:, None], 3e-2, progress)[:, 0]
        of_trend = trend_covariance @ (change @ design)
        change -= solved_design @ of_trend
        coefficients = coefficients + of_trend
        residual = residual - design @ of_trend
        of_signal = np.abs(noise * change)
        is_settled = max(np.sqrt(np.mean(of_signal**2)), of_signal.max() / _PEAK) <= tolerance
        if is_settled or len(earlier) == _MOST_ROUNDS:
            symmetric = (trend_covariance + trend_covariance.T) / 2
            return weights + change, Coefficients(coefficients, symmetric)
        for old, old_image in earlier:
            change -= (change @ old_image) / (old @ old_image) * old
        image = in_full.times(change, progress) + noise * change
        step = (change @ residual) / (change @ image)
        weights += step * change
        residual -= step * image
        earlier.append((change, image))
