"""Steps in a series, as from a changed antenna or an earthquake: given, or found one at a time.

White and flicker noise point to the likeliest place. The step is kept if it is significant under
whichever noise suits the series with it, and if the values on both sides show it to last.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import special

from ..core.arrays import Array
from .arma_fit import NoiseSettings
from .flicker import tail_sums
from .regression import Regression, regress
from .sampling import Sampling

# Shared among all samples. As neighbours' tests are alike, about one series in 100 gets a step by
# chance.
_FALSE_ALARM = 0.02
_LEAST_SCREENED = 3.5
# A step's size rests on about so many, so its tails are that much lighter than theirs.
_INNOVATIONS_IN_A_STEP = 2
_MOST_FOUND = 20
_MOST_REJECTED = 2
_MOST_SCREENED = 100
# Samples between two steps, or a step and an end. Fewer are outliers.
_SHORTEST_STRETCH = 4
# A step must show in so many samples, and last as snow on an antenna does not.
_SAMPLES_COMPARED = 15
_DAYS_COMPARED = 365
# Beforehand: the odds that a series has a small step, which grow with those that it is known to
# have, and its usual size in its own errors.
_HIDDEN_ODDS = 1.0
_HIDDEN_SIZE = 3.0


class Step(NamedTuple):
    """A jump in a station's series.

    Attributes
    ----------
    time : datetime64
        That of the first value after it.
    size, sd : float
        Positive upward, in the values' unit, and its standard error.
    is_found : bool
        False if it was given.
    """

    time: np.datetime64
    size: float
    sd: float
    is_found: bool


def fit_with_steps(
    sampling: Sampling, values: Array, settings: NoiseSettings, given_times: Array
) -> tuple[Regression, list[Step], list[int]]:
    """With the steps' samples, in the order of their coefficients.

    A given step is dropped if it lies outside the series, or would leave it no redundancy.
    """
    count = len(sampling)
    given = np.unique(np.searchsorted(sampling.times, given_times)).tolist()
    room = max(count - sampling.design.shape[1] - 1, 0)
    given = [sample for sample in given if 0 < sample < count][:room]
    samples = list(given)
    fit = regress(sampling, sampling.with_steps(samples), values, settings)
    rejected: list[int] = []
    scan = _scan(sampling, fit, samples) if settings.finds_steps else None
    while scan is not None and len(samples) < len(given) + _MOST_FOUND:
        candidate = _likeliest_step(sampling, fit, scan, samples, rejected)
        if candidate is None:
            break
        trial = regress(sampling, sampling.with_steps([*samples, candidate]), values, settings)
        if _is_shown(sampling, trial, candidate, samples):
            samples.append(candidate)
            fit = trial
            scan = _scan(sampling, fit, samples)
        elif len(rejected) < _MOST_REJECTED and _is_significant(trial):
            rejected.append(candidate)
        else:
            break
    if scan is not None and np.isfinite(fit.flicker):
        fit.covariance[1, 1] += _variance_from_hidden_steps(scan, len(samples))
    first = sampling.design.shape[1]
    sizes = fit.coefficients[first:].tolist()
    errors = np.sqrt(fit.covariance.diagonal()[first:]).tolist()
    steps = [
        Step(sampling.times[sample], size, sd, sample not in given)
        for sample, size, sd in zip(samples, sizes, errors)
    ]
    return fit, sorted(steps), samples


class _Scan(NamedTuple):
    """For one more step at each sample: its size, its error, and the rate's share of it."""

    sizes: Array
    errors: Array
    in_rate: Array


def _scan(sampling: Sampling, fit: Regression, samples: list[int]) -> _Scan | None:
    mixture = fit.mixture
    if mixture is None or len(sampling) < 3 * (len(fit.coefficients) + 1):
        return None
    noise = sampling.flicker
    design = sampling.with_steps(samples)
    solved = noise.solve(np.column_stack([design, fit.residuals]), mixture.likeliest)
    estimators = solved[:, :-1] @ np.linalg.inv(design.T @ solved[:, :-1])
    weighted = solved[:, -1] - estimators @ (design.T @ solved[:, -1])
    weights = noise.step_weights(design, mixture.likeliest)
    is_open = _is_open(len(sampling), samples)
    return _Scan(
        np.where(is_open, tail_sums(weighted) / weights, 0.0),
        np.sqrt(mixture.white_variance / weights),
        np.where(is_open, tail_sums(estimators[:, 1]), 0.0),
    )


def _is_open(count: int, samples: list[int]) -> Array:
    """Whether a step at each sample keeps its distance from those, and from the ends."""
    is_open = np.ones(count, dtype=bool)
    for sample in (0, count, *samples):
        is_open[max(sample - _SHORTEST_STRETCH + 1, 0) : sample + _SHORTEST_STRETCH] = False
    return is_open


def _variance_from_hidden_steps(scan: _Scan, known: int) -> float:
    """What a step that is too small to be found adds to the rate's, each by its probability."""
    shrinkage = _HIDDEN_SIZE**2 / (1 + _HIDDEN_SIZE**2)
    squares = (scan.sizes / scan.errors) ** 2
    squares = np.minimum(squares, _critical_value(len(squares), len(squares) / 2) ** 2)
    odds = (
        _HIDDEN_ODDS
        * (1 + known)
        / len(squares)
        * np.sqrt(1 - shrinkage)
        * np.exp(shrinkage * squares / 2)
    )
    size_squares = (shrinkage**2 * squares + shrinkage) * scan.errors**2
    return float(odds @ (size_squares * scan.in_rate**2) / (1 + odds.sum()))


def _likeliest_step(
    sampling: Sampling, fit: Regression, scan: _Scan, samples: list[int], rejected: list[int]
) -> int | None:
    z = np.abs(scan.sizes) / scan.errors * _is_open(len(sampling), rejected)

    for _ in range(_MOST_SCREENED):
        best = int(z.argmax())
        # In a short series, the step itself makes most of the noise.
        if z[best] < min(_LEAST_SCREENED, 0.5 * len(z) ** 0.5):
            break
        # The rate has taken up some of the step.
        if (_offsets(sampling, fit.residuals, best, samples) / scan.sizes[best]).min() > 0.25:
            return best
        z *= _is_open(len(z), [best])
    return None


def _is_shown(sampling: Sampling, trial: Regression, sample: int, others: list[int]) -> bool:
    """A spike, a bend or a passing excursion may be significant too, but leaves no offset."""
    if not _is_significant(trial):
        return False
    left = _offsets(sampling, trial.residuals, sample, others)
    return bool((left / trial.coefficients[-1]).min() > -0.5)


def _offsets(sampling: Sampling, residuals: Array, sample: int, others: list[int]) -> Array:
    """Between the medians after and before the sample, over a short and over a long time."""
    first = max([0, *(each for each in others if each < sample)])
    last = min([len(sampling), *(each for each in others if each > sample)])
    long = min(max(int(_DAYS_COMPARED / sampling.step_days), _SAMPLES_COMPARED), len(sampling) // 6)
    return np.array(
        [
            np.median(residuals[sample : min(sample + count, last)])
            - np.median(residuals[max(sample - count, first) : sample])
            for count in (min(_SAMPLES_COMPARED, len(sampling) // 6), long)
        ]
    )


def _is_significant(fit: Regression) -> bool:
    """Whether its last step is, also under flicker noise, and with the noise's own tails."""
    variance = fit.covariance[-1, -1]
    if fit.mixture is not None:
        variance = max(variance, fit.mixture.covariance[-1, -1])
    count = len(fit.filtered)
    # The largest few may be other steps.
    squares = np.sort(fit.filtered**2)[: -2 - count // 500]
    excess_kurtosis = np.mean(squares**2) / (np.mean(squares) ** 2 + 1e-300) - 3
    degrees = min(count / 2, 4 + 6 * _INNOVATIONS_IN_A_STEP / max(excess_kurtosis, 1e-6))
    return bool(fit.coefficients[-1] ** 2 > _critical_value(count, degrees) ** 2 * variance)


def _critical_value(count: int, degrees: float) -> float:
    return float(-special.stdtrit(degrees, _FALSE_ALARM / 2 / count))
