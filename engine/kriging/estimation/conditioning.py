"""Splits many stations into small groups whose conditional likelihoods stand in for the whole.

This is Vecchia's approximation in blocks. Stations enter in random order, in levels that each
hold four times as many, so that every scale is seen. A compact group is conditioned on the nearest
of the stations that came before it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array, compact_groups, spread_sample

EXACT_UP_TO = 500
_FIRST_LEVEL = 150
_GROUP_SIZE = 50
_CONDITIONING_STATIONS = 60
_MOST_GROUPS_A_LEVEL = 30


class Group(NamedTuple):
    """Station indices; the first `given` are only conditioned on."""

    rows: Array
    given: int


def conditional_groups(positions: Array, exact_up_to: int = EXACT_UP_TO) -> list[Group]:
    count = len(positions)
    if count <= exact_up_to:
        return [Group(np.arange(count), 0)]
    order = np.random.default_rng(0).permutation(count)
    groups = [Group(order[:_FIRST_LEVEL], 0)]
    start = _FIRST_LEVEL
    while start < count:
        # A small remainder joins the last level.
        end = count if count < 6 * start else 4 * start
        groups += _level(positions, order[:start], order[start:end])
        start = end
    return groups


def _level(positions: Array, earlier: Array, entering: Array) -> list[Group]:
    """A sample of the groups of `entering`, each conditioned on the nearest before it."""
    tree = cKDTree(positions[earlier])
    parts = [entering[part] for part in compact_groups(positions[entering], _GROUP_SIZE)]
    groups = []
    entered = entering[:0]
    for index in spread_sample(len(parts), _MOST_GROUPS_A_LEVEL):
        members = parts[index]
        near = earlier[np.unique(tree.query(positions[members], _CONDITIONING_STATIONS)[1])]
        candidates = np.concatenate([near, entered])
        distance = cKDTree(positions[members]).query(positions[candidates])[0]
        given = candidates[np.argsort(distance, kind="stable")[:_CONDITIONING_STATIONS]]
        groups.append(Group(np.concatenate([given, members]), len(given)))
        entered = np.concatenate([entered, members])
    return groups
