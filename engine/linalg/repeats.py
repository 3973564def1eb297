"""Validation that leaves out a place, where several rows measure the same thing there."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Array

# Of the other rows' precision. With less from elsewhere, the digits do not suffice.
_LEAST_SHARE = 1e-6


def same_rows(columns: Array) -> Array | None:
    """A number for each row, which equal rows share. None if all differ."""
    if len(np.unique(columns[:, 0])) == len(columns):
        return None
    distinct, place = np.unique(columns, axis=0, return_inverse=True)
    return None if len(distinct) == len(columns) else place.ravel()


def without_own_place(
    place: Array, values: Array, misclosures: Array, variances: Array, noise: Array
) -> tuple[Array, Array]:
    """Takes what the other rows of its place told out of each row's leave-one-out result.

    Misclosures are observed less predicted, and their variances include each row's `noise`. That
    is independent, so those rows only added their precision to that of all other places.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        weights = 1 / noise
        of_place = np.bincount(place, weights)[place]
        above_mean = values - np.bincount(place, weights * values)[place] / of_place
        with_own = 1 / (variances - noise)
        precision = with_own - (of_place - weights)
        precision[~(precision > _LEAST_SHARE * (of_place - weights))] = np.nan
        found = (with_own * misclosures - of_place * above_mean) / precision, 1 / precision + noise
    is_alone = np.bincount(place)[place] == 1
    return np.where(is_alone, misclosures, found[0]), np.where(is_alone, variances, found[1])
