"""Gross errors among amounts, where one gauge under a shower may well be right.

A gauge is suspect only if its neighbours contradict it in kind: dry in their rain, wet in their
dry country, or many times their highest. It is flagged if the others' field makes it improbable
too, and no background bears it out.
"""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array, nearest_others
from ...core.frame import Frame
from ...core.observations import Observations
from ...core.progress import Progress
from ...core.results import Validation
from .steps import BoundedSteps

_NEIGHBOURS = 6
# A value is suspect beyond so many times its neighbours' second highest, or second lowest.
_SUSPECT_FACTOR = 5.0
_WITNESS_FACTOR = 3.0
# Of the usual wet value: less is drizzle, which any gauge may miss.
_DRIZZLE = 0.3
# Of the limit. No value can lie far below a prediction that allows for 0.
_SHARE_FOR_DRY = 0.6


def check_amounts(
    observations: Observations, steps: BoundedSteps, limit: float, progress: Progress
) -> tuple[Array, Validation]:
    """Which stations are flagged, and each as the trusted ones predict it."""
    is_high, is_low = _suspects(observations)
    is_suspect = is_high | is_low
    field = steps.fit(observations[~is_suspect], progress)
    trusted = field.cross_validate()
    suspects = observations[is_suspect]
    predicted = field.predict(suspects.locations, progress=progress.silent())
    estimate = np.empty(len(observations))
    estimate[~is_suspect] = trusted.estimate
    estimate[is_suspect] = predicted.estimate
    sd = np.empty(len(observations))
    sd[~is_suspect] = trusted.sd
    sd[is_suspect] = predicted.sd_obs
    z = np.zeros(len(observations))
    z[is_suspect] = predicted._distribution.deviates(predicted, suspects.values, True)
    low_limit = limit * np.where(observations.values > 0, 1.0, _SHARE_FOR_DRY)
    flagged = (is_high & (z > limit)) | (is_low & (z < -low_limit))
    return flagged, Validation(observations.values, estimate, sd)


def _suspects(observations: Observations) -> tuple[Array, Array]:
    """Those that seem too high, and too low."""
    values = observations.values
    stations = observations.locations
    if not values.any():
        return np.zeros(len(values), dtype=bool), np.zeros(len(values), dtype=bool)
    positions = Frame.around(stations).positions(stations)
    _, nearest = nearest_others(cKDTree(positions), slice(None), _NEIGHBOURS)
    around = np.sort(values[nearest], axis=1)
    # A gauge that is wet alone cannot say what is usual.
    in_rain = values[(values > 0) & (around[:, -1] > 0)]
    drizzle = _DRIZZLE * np.median(in_rain) if len(in_rain) else 0.0
    is_high = values > _SUSPECT_FACTOR * np.maximum(around[:, -2], drizzle)
    is_high &= values > 2 * around[:, -1]
    is_low = around[:, 1] > _SUSPECT_FACTOR * np.maximum(values, drizzle / 2)
    background = stations.background
    if background is None:
        return is_high, is_low
    # A witness may accuse too: it sees rain where the neighbours are too far off.
    is_low |= np.minimum(background, around[:, -2]) > _SUSPECT_FACTOR * np.maximum(values, drizzle)
    is_high &= values > _WITNESS_FACTOR * background
    return is_high, is_low & (background > _WITNESS_FACTOR * values)
