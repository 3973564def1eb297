"""Empirical variograms and covariances by distance class (Flemming 2003, 1.2 to 1.8).

Each estimator is a way S to estimate a mean square. For the residuals a and b of a pair of
stations, the semivariance is S(a - b) / 2 and the covariance (S(a + b) - S(a - b)) / 4.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array, robust_sd, spread_sample
from ...core.errors import InputError, require_choice
from ...core.frame import diameter
from ...core.progress import Progress

ESTIMATORS: dict[str, Callable[[Array], float]] = {
    "classical": lambda x: np.mean(x**2),
    "mad": lambda x: robust_sd(x) ** 2,
    "median": lambda x: np.median(x**2) / 0.457,
    "cressie": lambda x: np.mean(np.sqrt(np.abs(x))) ** 4 / (0.457 + 0.494 / len(x)),
}
_MOST_PAIRS = 3_000_000
_MOST_CLASSES = 1000
_MOST_DIRECTIONS = 36


@dataclass(frozen=True)
class Lags:
    """Classes of `width` metres up to `max_distance`; by default 15, to a third of the extent.

    With more than one of `directions`, each class is split into sectors, the first about north.
    """

    width: float | None = None
    max_distance: float | None = None
    directions: int = 1
    estimator: str = "classical"

    def __post_init__(self) -> None:
        require_choice("ESTIMATOR", self.estimator, ESTIMATORS)
        for name, value in (("LAG_WIDTH", self.width), ("MAX_DISTANCE", self.max_distance)):
            if value is not None and not 0 < value < np.inf:
                raise InputError(f"{name} must be above 0, not {value:g}.")
        if not 1 <= self.directions <= _MOST_DIRECTIONS:
            raise InputError(f"DIRECTIONS must be 1 to {_MOST_DIRECTIONS}, not {self.directions}.")


@dataclass(frozen=True, eq=False)
class Variogram:
    """A row for each class with pairs in it. `azimuth` is NaN for all directions together."""

    azimuth: Array
    pairs: Array
    distance: Array
    gamma: Array
    covariance: Array
    variance: float


def empirical_variogram(
    positions: Array, residuals: Array, lags: Lags, progress: Progress
) -> Variogram:
    if lags.directions > 1 and positions.shape[1] == 3:
        raise InputError("The stations cover too much of the globe for DIRECTIONS. Set it to 1.")
    reach = lags.max_distance or diameter(positions) / 3 or 1.0
    width = lags.width or reach / 15
    if reach / width > _MOST_CLASSES:
        raise InputError(
            f"LAG_WIDTH={width:g} makes {reach / width:,.0f} classes; the limit is "
            f"{_MOST_CLASSES}. Try {reach / 15:.3g}. Lengths are in metres."
        )
    if lags.estimator != "classical":
        residuals = residuals - np.median(residuals)
    first, second = _pairs(positions, reach).T
    progress.check()
    offset = positions[first] - positions[second]
    distance = np.linalg.norm(offset, axis=1)
    turns = np.arctan2(offset[:, 0], offset[:, 1]) / np.pi
    sector = np.round(turns * lags.directions).astype(int) % lags.directions
    lag = np.maximum(np.ceil(distance / width - 1e-9) - 1, 0).astype(int)
    label = (sector * (_MOST_CLASSES + 1) + lag).astype(np.uint16)
    order = np.argsort(label, kind="stable")
    classes = np.split(order, np.flatnonzero(np.diff(label[order])) + 1) if len(order) else []
    square, rows = ESTIMATORS[lags.estimator], []
    for index, members in enumerate(classes):
        progress.advance(index / len(classes))
        a, b = residuals[first[members]], residuals[second[members]]
        azimuth = sector[members[0]] * 180 / lags.directions if lags.directions > 1 else np.nan
        apart, together = square(a - b), square(a + b)
        rows.append((azimuth, len(a), distance[members].mean(), apart / 2, (together - apart) / 4))
    azimuths, pairs, *columns = np.array(rows).reshape(-1, 5).T
    return Variogram(
        azimuths, pairs.astype(int), columns[0], columns[1], columns[2], float(square(residuals))
    )


def _pairs(positions: Array, reach: float) -> Array:
    """All pairs within reach, or those of a sample of the stations if they are too many."""
    trial = cKDTree(positions[spread_sample(len(positions), 2000)])
    share = max(trial.count_neighbors(trial, reach) - trial.n, 1) / trial.n**2
    kept = spread_sample(len(positions), int(np.sqrt(2 * _MOST_PAIRS / share)))
    return np.asarray(kept[cKDTree(positions[kept]).query_pairs(reach, output_type="ndarray")])
