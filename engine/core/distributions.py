"""Quantiles and tails for tests. Importing `scipy.stats` would slow every run's start."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike
from scipy import special


def t_exceeded_with(chance: ArrayLike, freedom: ArrayLike) -> Any:
    return -special.stdtrit(freedom, chance)


def chi2_exceeded_with(chance: ArrayLike, freedom: ArrayLike) -> Any:
    return special.chdtri(freedom, chance)


def chi2_tail(value: ArrayLike, freedom: ArrayLike) -> Any:
    return special.chdtrc(freedom, value)


def f_exceeded_with(chance: float, above: float, below: float) -> Any:
    """`above` and `below` are the degrees of freedom of the ratio's two parts."""
    return special.fdtri(above, below, 1 - chance)


def f_tail(value: ArrayLike, above: ArrayLike, below: ArrayLike) -> Any:
    return special.fdtrc(above, below, value)
