"""Minimises a deviance in few steps, by starting from the curvature that it is expected to have."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ...core.arrays import Array

# The entries are logarithms, so these are factors on a parameter in one step.
_FIRST_REACH = 1.5
_LONGEST_REACH = 3.0
_USUAL_STEPS = 7
_MOST_STEPS = 60


class Point(NamedTuple):
    """A deviance, its gradient, and if asked for its expected second derivatives."""

    value: float
    gradient: Array
    curvature: Array | None = None


Objective = Callable[[Array, bool], Point]


def minimise(
    objective: Objective, start: Array, bounds: Array, tolerance: float
) -> tuple[float, Array]:
    """Newton's steps within a trusted reach, until they promise less than `tolerance`.

    The curvature follows the gradients by the BFGS rule, and is worked out anew after long steps.
    """
    vector = start
    here = objective(vector, True)
    curvature = np.eye(len(start)) if here.curvature is None else here.curvature
    reach = _FIRST_REACH
    # Each step must be worth its time: along a flat ridge, many would gain next to nothing.
    for count in range(_MOST_STEPS):
        step = _step(vector, here.gradient, curvature, bounds, reach)
        enough = tolerance * max(1.0, count / _USUAL_STEPS) ** 3
        if _promised(step, here.gradient, curvature) < enough:
            step = _step_of_one(vector, here.gradient, curvature, bounds, reach)
        promised = _promised(step, here.gradient, curvature)
        if promised < enough:
            break
        length = float(np.abs(step).max())
        there = objective(vector + step, length > 1)
        gained = here.value - there.value
        if gained > 0 and there.curvature is not None:
            curvature = there.curvature
        elif there.gradient.any():
            curvature = _updated(curvature, step, there.gradient - here.gradient)
        if gained > 0:
            vector = vector + step
            here = there
        if gained < promised / 5:
            reach = length / 2
        elif gained > promised / 2:
            reach = min(max(reach, 2 * length), _LONGEST_REACH)
    return here.value, vector


def _promised(step: Array, gradient: Array, curvature: Array) -> float:
    return -float(step @ (gradient + curvature @ step / 2))


def _step_of_one(
    vector: Array, gradient: Array, curvature: Array, bounds: Array, reach: float
) -> Array:
    """The best change of a single entry. Bounds can spoil Newton's step, but not this one."""
    sizes = np.maximum(np.diag(curvature), np.abs(gradient) / reach + 1e-12)
    steps = np.clip(vector - gradient / sizes, bounds[:, 0], bounds[:, 1]) - vector
    best = np.argmin(steps * (gradient + np.diag(curvature) * steps / 2))
    return np.where(np.arange(len(steps)) == best, steps, 0.0)


def _step(vector: Array, gradient: Array, curvature: Array, bounds: Array, reach: float) -> Array:
    """An entry that would pass its bound stops there, and the others allow for that."""
    room_below = bounds[:, 0] - vector
    room_above = bounds[:, 1] - vector
    step = np.zeros(len(vector))
    is_free = np.where(gradient > 0, room_below < -1e-9, room_above > 1e-9)
    while is_free.any():
        step[is_free] = 0.0
        sizes, axes = np.linalg.eigh(curvature[is_free][:, is_free])
        slopes = (gradient + curvature @ step)[is_free] @ axes
        # Along each of the curvature's axes, no farther than the reach.
        step[is_free] = -axes @ (slopes / np.maximum(sizes, np.abs(slopes) / reach + 1e-12))
        within = np.minimum(np.maximum(step, room_below), room_above)
        stays = within == step
        if stays.all():
            break
        step = within
        is_free &= stays
    return step


def _updated(curvature: Array, step: Array, change: Array) -> Array:
    """Damped by Powell's rule, so that it stays positive definite."""
    expected = curvature @ step
    bend = float(step @ expected)
    if bend <= 0:
        return curvature
    if step @ change < 0.2 * bend:
        share = 0.8 * bend / (bend - step @ change)
        change = share * change + (1 - share) * expected
    gained = np.outer(change, change) / (step @ change)
    return np.asarray(curvature + gained - np.outer(expected, expected) / bend)
