"""Models A, B and C as one form, and its fit to the stations' covariance by likelihood.

    K = Σ ρ(distance) × (L L')[regime, regime] + Σ amplitude² × pattern × pattern + noise

Model A has one regime and no patterns. With the sample covariance S, and P the precision after
the trend, the deviance a time is log |K| + log |F'K⁻¹F| + tr(PS). Its gradient by K is P - PSP.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize

from ..core.arrays import Array
from ..core.frame import diameter
from ..core.progress import Progress
from ..covariance.model import Component, Factor
from ..covariance.sites import Sites
from ..linalg.products import invert_small_factor, product

FUNCTIONS = ("matern32", "exponential")
# The spread of a station's log noise about its regime's, and of all else about its start.
_STATION_SPREAD, _SPREAD = 0.7, 1.0
_STEP = 1e-4


@dataclass(frozen=True, eq=False)
class Structure:
    """For values of unit size. `roots` has an L for each of FUNCTIONS, and `noise` a variance for
    each regime; a station has `station_noise` times its regime's.
    """

    ranges: Array
    height_scale: float
    roots: Array
    amplitudes: Array
    noise: Array
    station_noise: Array

    def components(self) -> list[Component]:
        return [
            Component((Factor(name, float(length)),), 1.0, height_scale=float(self.height_scale))
            for name, length in zip(FUNCTIONS, self.ranges)
        ]

    def scaled(self, factor: float) -> Structure:
        """With so many times the variance."""
        root = np.sqrt(factor)
        return replace(
            self,
            roots=root * self.roots,
            amplitudes=root * self.amplitudes,
            noise=factor * self.noise,
        )


@dataclass(frozen=True, eq=False)
class Sample:
    """`shares` puts each station in a regime, `design` is the trend's, and `times` counts S's."""

    sites: Sites
    design: Array
    shares: Array
    patterns: Array
    covariance: Array
    times: float


def first_guess(sites: Sites) -> Structure:
    size, relief = diameter(sites.position), float(np.ptp(sites.height))
    height_scale = 0.2 * size / relief if relief else 0.0
    roots, noise = np.full((len(FUNCTIONS), 1, 1), 0.7), np.array([0.2])
    return Structure(
        size / np.array([5, 12]), height_scale, roots, np.empty(0), noise, np.ones(len(sites))
    )


def by_regimes(plain: Structure, count: int) -> Structure:
    """Nearly the same covariance, for a start."""
    root = np.linalg.cholesky(0.9 + 0.1 * np.eye(count))
    return replace(plain, roots=plain.roots * root, noise=plain.noise.repeat(count))


def fit_structure(start: Structure, sample: Sample, free: str, progress: Progress) -> Structure:
    """`free` is "all"; "variances", which keeps the ranges; or "sizes", which also keeps the
    stations' own noise.
    """
    whole = free != "sizes"
    lengths = np.append(start.ranges, start.height_scale or 1.0)
    blocks = [start.roots.ravel(), start.amplitudes, np.log(start.noise)]
    blocks += [np.log(lengths), np.log(start.station_noise)] * whole
    first, ends = np.concatenate(blocks), np.cumsum([len(block) for block in blocks])[:-1]
    centre, spread = first.copy(), np.full(len(first), _SPREAD if whole else _SPREAD / 4)
    if whole:
        centre[ends[-1] :], spread[ends[-1] :] = 0.0, _STATION_SPREAD
        spread[ends[1] : ends[-1]] = 2.0

    def unpack(vector: Array) -> Structure:
        roots, amplitudes, noise, *rest = np.split(vector, ends)
        found = replace(
            start,
            roots=roots.reshape(start.roots.shape),
            amplitudes=amplitudes,
            noise=np.exp(noise),
        )
        if whole:
            *ranges, height_scale = np.exp(rest[0])
            found = replace(
                found,
                ranges=np.array(ranges),
                height_scale=height_scale * bool(start.height_scale),
                station_noise=np.exp(rest[1]),
            )
        return found

    fixed = None if whole else _correlations(start, sample.sites)

    def objective(vector: Array) -> tuple[float, Array]:
        progress.check()
        try:
            deviance, gradient = _deviance(unpack(vector), sample, fixed)
        except np.linalg.LinAlgError:
            return 1e12, np.zeros(len(vector))
        offset = (vector - centre) / spread
        return (
            deviance + offset @ offset / sample.times,
            gradient + 2 * offset / spread / sample.times,
        )

    bounds = np.column_stack([first - 6, first + 6])
    if whole:
        bounds[ends[2] : ends[2] + len(FUNCTIONS), 1] = np.log(2 * diameter(sample.sites.position))
    if free == "variances":
        bounds[ends[2] : ends[3]] = first[ends[2] : ends[3], None]
    options = {"maxiter": 120 if whole else 15, "ftol": 1e-7}
    return unpack(
        minimize(objective, first, jac=True, method="L-BFGS-B", bounds=bounds, options=options).x
    )


def _correlations(structure: Structure, sites: Sites) -> list[Array]:
    return [component.between(sites, sites) for component in structure.components()]


def _deviance(
    structure: Structure, sample: Sample, fixed: list[Array] | None
) -> tuple[float, Array]:
    correlations = fixed or _correlations(structure, sample.sites)
    loadings = [sample.shares @ root for root in structure.roots]
    among = [product(each, each.T) for each in loadings]
    patterns = sample.patterns * structure.amplitudes
    noise = sample.shares @ structure.noise * structure.station_noise
    matrix = sum(a * b for a, b in zip(correlations, among)) + product(patterns, patterns.T)
    whitener = invert_small_factor(matrix + np.diag(noise))
    basis, triangle = np.linalg.qr(product(whitener, sample.design))
    projected = whitener - product(basis, product(basis.T, whitener))
    precision = product(projected.T, projected)
    weighted = product(precision, sample.covariance)
    logarithms = np.log(np.abs(np.diag(triangle))).sum() - np.log(np.diag(whitener)).sum()
    by_entry = precision - product(weighted, precision)
    by_noise = np.diag(by_entry) * structure.station_noise
    gradient = [
        *(2 * sample.shares.T @ product(by_entry * a, b) for a, b in zip(correlations, loadings)),
        2 * (sample.patterns * product(by_entry, patterns)).sum(axis=0),
        by_noise @ sample.shares * structure.noise,
    ]
    if fixed is None:
        longer, higher = (
            [
                np.sum(by_entry * b * (moved - a)) / _STEP
                for moved, a, b in zip(_correlations(each, sample.sites), correlations, among)
            ]
            for each in (
                replace(structure, ranges=structure.ranges * np.exp(_STEP)),
                replace(structure, height_scale=structure.height_scale * np.exp(_STEP)),
            )
        )
        gradient += [np.array([*longer, sum(higher)]), np.diag(by_entry) * noise]
    return float(2 * logarithms + np.trace(weighted)), np.concatenate(
        [np.ravel(each) for each in gradient]
    )
