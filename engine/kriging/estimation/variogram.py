"""Empirical variograms and covariances by distance class (Flemming 2003, 1.2 to 1.8).

Each estimator is a way S to estimate a mean square. For the residuals a and b of a pair of
stations, the semivariance is S(a - b) / 2 and the covariance (S(a + b) - S(a - b)) / 4.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, Literal, get_args

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array, robust_sd, spread_sample
from ...core.checks import require_positive, require_whole
from ...core.errors import InputError, require_choice
from ...core.frame import diameter
from ...core.language import tr
from ...core.progress import Progress

VariogramEstimator = Literal["classical", "mad", "median", "cressie"]
ESTIMATORS: tuple[VariogramEstimator, ...] = get_args(VariogramEstimator)

_MEAN_SQUARES: dict[VariogramEstimator, Callable[[Array], float]] = {
    "classical": lambda x: float(np.mean(x**2)),
    "mad": lambda x: robust_sd(x) ** 2,
    "median": lambda x: float(np.median(x**2)) / 0.457,
    "cressie": lambda x: float(np.mean(np.sqrt(np.abs(x)))) ** 4 / (0.457 + 0.494 / len(x)),
}
_DEFAULT_CLASSES = 15
_MOST_CLASSES = 1000
_MOST_DIRECTIONS = 36
_MOST_PAIRS = 3_000_000
_STATIONS_SAMPLED = 2000


@dataclass(frozen=True)
class Lags:
    """Classes of `width` metres up to `max_distance`; by default 15, to a third of the extent.

    With more than one of `directions`, each class is split into sectors, the first about north.
    """

    width: float | None = None
    max_distance: float | None = None
    directions: int = 1
    estimator: VariogramEstimator = "classical"

    def __post_init__(self) -> None:
        require_choice("estimator", self.estimator, ESTIMATORS)
        if self.width is not None:
            require_positive("lag_width", self.width)
        if self.max_distance is not None:
            require_positive("max_distance", self.max_distance)
        require_whole("directions", self.directions, 1, _MOST_DIRECTIONS)


@dataclass(frozen=True, eq=False)
class EmpiricalVariogram:
    """The pairs of stations by distance class, from `fit_covariance`.

    Each array has an entry for every class that holds a pair. Beyond three million pairs, the
    stations are sampled. Variances are in the transformed values' unit squared.

    Attributes
    ----------
    azimuth : ndarray
        The middle of the sector, in degrees clockwise from north. NaN for all directions together.
    pairs : ndarray of int
        The number of pairs.
    distance : ndarray
        Their mean distance, in metres.
    gamma : ndarray
        Their semivariance.
    covariance : ndarray
        Their covariance.
    variance : float
        That of all residuals from the trend, by the same estimator.

    References
    ----------
    Schuh (2016); see `Collocation`.

    Examples
    --------
    >>> from isofield.engine import Collocation, CovarianceModel, Locations, Observations
    >>> from isofield.engine import fit_covariance
    >>> stations = Observations(Locations([0, 100, 200], [0, 0, 0]), [1.0, 3.0, 7.0])
    >>> model = CovarianceModel("spherical", sill=6.0, range=100.0, nugget=1.0)
    >>> classes = fit_covariance(stations, Collocation(model), max_distance=250).empirical
    >>> print(classes.distance.tolist(), classes.pairs.tolist(), classes.gamma.round(1).tolist())
    [100.0, 200.0] [2, 1] [5.0, 18.0]
    """

    azimuth: Array
    pairs: Array
    distance: Array
    gamma: Array
    covariance: Array
    variance: float


def empirical_variogram(
    positions: Array, residuals: Array, lags: Lags, progress: Progress
) -> EmpiricalVariogram:
    if lags.directions > 1 and positions.shape[1] == 3:
        raise InputError(
            tr("The stations cover too much of the globe for `directions`. Set it to 1.")
        )
    max_distance = lags.max_distance or diameter(positions) / 3 or 1.0
    width = _class_width(lags, max_distance)
    if lags.estimator != "classical":
        residuals = residuals - np.median(residuals)
    first, second = _pairs(positions, max_distance).T
    progress.check()
    offset = positions[first] - positions[second]
    distance = np.linalg.norm(offset, axis=1)
    half_turns = np.arctan2(offset[:, 0], offset[:, 1]) / np.pi
    sector = np.round(half_turns * lags.directions).astype(int) % lags.directions
    lag = np.maximum(np.ceil(distance / width - 1e-9) - 1, 0).astype(int)
    classes = _group(sector, lag)

    mean_square = _MEAN_SQUARES[lags.estimator]
    of_differences = np.empty(len(classes))
    of_sums = np.empty(len(classes))
    for index, pairs in enumerate(classes):
        progress.advance(index / len(classes))
        at_first = residuals[first[pairs]]
        at_second = residuals[second[pairs]]
        of_differences[index] = mean_square(at_first - at_second)
        of_sums[index] = mean_square(at_first + at_second)
    azimuth = np.array([sector[pairs[0]] * 180 / lags.directions for pairs in classes])
    return EmpiricalVariogram(
        azimuth=azimuth if lags.directions > 1 else np.full(len(classes), np.nan),
        pairs=np.array([len(pairs) for pairs in classes], dtype=int),
        distance=np.array([distance[pairs].mean() for pairs in classes]),
        gamma=of_differences / 2,
        covariance=(of_sums - of_differences) / 4,
        variance=mean_square(residuals),
    )


def _class_width(lags: Lags, max_distance: float) -> float:
    default = max_distance / _DEFAULT_CLASSES
    width = lags.width or default
    if max_distance / width > _MOST_CLASSES:
        message = tr(
            "`lag_width`={width:g} makes {count:,.0f} classes; the limit is {limit}. "
            "Try {default:.3g}. Lengths are in metres."
        ).format(width=width, count=max_distance / width, limit=_MOST_CLASSES, default=default)
        raise InputError(message)
    return width


def _pairs(positions: Array, max_distance: float) -> Array:
    """All pairs within that distance, or those of a sample of the stations if they are too many."""
    trial = cKDTree(positions[spread_sample(len(positions), _STATIONS_SAMPLED)])
    share = max(trial.count_neighbors(trial, max_distance) - trial.n, 1) / trial.n**2
    kept = spread_sample(len(positions), int(np.sqrt(2 * _MOST_PAIRS / share)))
    pairs = cKDTree(positions[kept]).query_pairs(max_distance, output_type="ndarray")
    return np.asarray(kept[pairs])


def _group(sector: Array, lag: Array) -> list[Array]:
    """The indices of each class's pairs, by sector and then by lag."""
    if not len(lag):
        return []
    # numpy sorts 16-bit integers in linear time.
    label = (sector * (_MOST_CLASSES + 1) + lag).astype(np.uint16)
    order = np.argsort(label, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(label[order])) + 1)
