"""Simulated increments, whose covariance is known."""

import numpy as np
from scipy.spatial.distance import cdist

from isofield.engine import Locations, Observations, Series
from isofield.engine.core.times import DAY, as_instants

START = as_instants("2005-01-01")[0]


def exponential(first, second, sill=4.0, length=200.0):
    return sill * np.exp(-cdist(first, second) / length)


def draws(covariance, count, random):
    root = np.linalg.cholesky(covariance + 1e-9 * np.eye(len(covariance)))
    return random.normal(size=(count, len(covariance))) @ root.T


def as_series(points, table, step=DAY, background=None, **columns):
    """`table` and `background` are times by stations, with NaN in the gaps."""
    time, station = np.nonzero(np.isfinite(table))
    more = {name: np.asarray(column)[station] for name, column in columns.items()}
    if background is not None:
        more["background"] = np.broadcast_to(background, table.shape)[time, station]
    observations = Observations(Locations(*points[station].T, **more), table[time, station])
    return Series(observations, START + time * step, ids=station)
