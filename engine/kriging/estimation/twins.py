"""Drops the members of a mixture that do not change its map: each costs a whole one."""

from __future__ import annotations

import numpy as np
from scipy.optimize import nnls

from ...core.arrays import Array, spread_sample
from ...core.progress import Progress
from ...covariance.sites import Sites
from ..solvers.dense import DenseSolver
from ..solvers.mixture import Members
from ..solvers.problem import Problem

# Root mean squares over the probes: of the change of the estimate, in standard errors of a
# measurement, and of the relative change of the field's standard error.
_ESTIMATE_TOLERANCE = 0.015
_ERROR_TOLERANCE = 0.03
_MOST_STATIONS = 600
_PROBES = 300


def without_twins(problem: Problem, members: Members, progress: Progress) -> Members:
    """The others take over the weight of a member that goes, so as to give the same map."""
    if len(members) < 2 or problem.sites.direction is not None:
        return members
    sample = problem[spread_sample(len(problem), _MOST_STATIONS)]
    probes = [_probes(sample.sites)]
    solved = [
        DenseSolver(sample, model, progress).solve(probes, True, progress) for _, model in members
    ]
    means, variances, _ = np.array(solved).swapaxes(0, 1)
    weights = np.array([weight for weight, _ in members])
    noise = weights @ [model.nugget for _, model in members] + np.median(sample.known_noise)
    mean = weights @ means
    sd = np.sqrt(weights @ (variances + (means - mean) ** 2))
    if not (sd > 0).all():
        return members
    # In tolerances, how each member differs from the mixture. Any mean of them differs by their
    # mean.
    by_estimate = (means - mean) / np.sqrt(sd**2 + noise) / _ESTIMATE_TOLERANCE
    by_error = ((variances + (means - mean) ** 2) / sd**2 - 1) / 2 / _ERROR_TOLERANCE
    differences = np.hstack([by_estimate, by_error]) / np.sqrt(len(mean))
    while np.count_nonzero(weights) > 1:
        kept = np.flatnonzero(weights)
        trials = [_best_weights(differences, kept[kept != gone]) for gone in kept]
        best = min(trials, key=lambda trial: float(np.linalg.norm(trial @ differences)))
        if np.linalg.norm(best @ differences) > 1:
            break
        weights = best
    kept_members = [(float(w), model) for w, (_, model) in zip(weights, members) if w > 0]
    return sorted(kept_members, key=lambda member: -member[0])


def _probes(stations: Sites) -> Sites:
    """Places among the stations and a little beyond, some of them at other heights."""
    generator = np.random.default_rng(0)
    first, second = (
        stations[rows] for rows in generator.integers(len(stations), size=(2, _PROBES))
    )
    share = generator.uniform(-0.15, 0.5, (_PROBES, 1))
    position = first.position + share * (second.position - first.position)
    if position.shape[1] == 3:
        radius = np.linalg.norm(first.position[0])
        position *= radius / np.maximum(np.linalg.norm(position, axis=1, keepdims=True), 1.0)
    return Sites(position, first.height, first.covariates)


def _best_weights(differences: Array, kept: Array) -> Array:
    """Not negative, and with a sum of 1."""
    design = np.vstack([differences[kept].T, np.ones(len(kept))])
    found = nnls(design, np.append(np.zeros(differences.shape[1]), 1.0))[0]
    weights = np.zeros(len(differences))
    weights[kept] = found / found.sum()
    return weights
