"""Adjusted surfaces, and the quantities that are read from them."""

from __future__ import annotations

from typing import Protocol

import numpy as np

from ...core.arrays import Array, chunks, scatter
from ...core.observations import Locations, complete_rows
from ...core.progress import NO_PROGRESS, Progress
from ...core.results import Prediction, Validation
from ...fields.field import Field
from ...fields.local_variance import LocalVariance
from ...linalg.penalised import PenalisedSolution
from ...linalg.smoothing import LCurve, l_curve
from ...linalg.threads import in_order
from .adjustment import VALUE, Derivatives, SurfaceAdjustment
from .settings import SurfaceSettings


class Surfaces(Protocol):
    """One for each term. `validation` and `noise`, a variance, are of the first."""

    validation: Validation
    noise: float
    smoothing: float

    def read(
        self, locations: Locations, factors: Array, derivatives: Derivatives, errors: bool
    ) -> tuple[Array, Array]:
        """Σ factor × surface and its variance. `factors` has a row for each location."""

    def describe(self) -> list[tuple[str, str]]: ...

    def l_curve(self, progress: Progress) -> LCurve: ...


class AdjustedSurfaces:
    def __init__(self, adjustment: SurfaceAdjustment, solution: PenalisedSolution) -> None:
        self._adjustment, self._solution = adjustment, solution
        self.smoothing = solution.smoothing[0]
        own, self._local = adjustment.histories.own, None
        observed = own.terms[0]
        misclosure, variance = solution.misclosures()
        known = np.isfinite(observed + misclosure)
        sd = np.where(known, np.sqrt(variance), np.nan)
        self.validation = Validation(observed, observed - misclosure, sd)
        self._levelled: list[tuple[float, LocalVariance]] = []
        if adjustment.settings.adaptive and known.sum() > 2:
            self._local = LocalVariance(adjustment.positions[known], self.validation.z[known])
            sd = sd * np.sqrt(scatter(self._local.error_scale(None), known))
            self.validation = Validation(observed, self.validation.estimate, sd)
            for term in range(len(own.terms) * (not adjustment.noise.is_independent)):
                variances = solution.variances(adjustment.at_benchmarks(term))
                usual = float(np.mean(variances)) or 1.0
                nearby = LocalVariance(adjustment.positions, np.sqrt(variances / usual), 6, 1e-9)
                self._levelled.append((usual, nearby))
        self._own_motion = 0.0
        if not adjustment.is_direct:
            self._own_motion = solution.unit_variance / solution.smoothing[len(own.terms)]
        self.noise = self._own_motion + solution.unit_variance * np.nanmedian(own.cofactors[0])

    def read(
        self, locations: Locations, factors: Array, derivatives: Derivatives, errors: bool
    ) -> tuple[Array, Array]:
        adjustment = self._adjustment
        positions = adjustment.frame.positions(locations)
        usable = adjustment.elements.covers(positions) & complete_rows(locations)
        usable &= np.isfinite(factors).all(axis=1)
        mean, variance = np.full((2, len(locations)), np.nan)
        if not usable.any():
            return mean, variance
        if derivatives is not VALUE:
            derivatives = {
                orders: np.nan_to_num(np.broadcast_to(share, len(usable))[usable])
                for orders, share in derivatives.items()
            }
        rows = adjustment.rows(locations[usable], positions[usable], factors[usable], derivatives)
        level = adjustment.level * factors[usable, 0] * (derivatives is VALUE)
        mean[usable] = rows.times(self._solution.unknowns) + level
        if errors:
            own = factors[usable] * (derivatives is VALUE)
            variance[usable] = self._adapted(self._solution.variances(rows), positions[usable], own)
        return mean, variance

    def _adapted(self, variance: Array, positions: Array, factors: Array) -> Array:
        """Errors that the benchmarks nearby share do not show in their residuals, and stay."""
        if self._local is None:
            return variance
        shared = sum(
            factor**2 * usual * nearby.at(positions)
            for factor, (usual, nearby) in zip(factors.T, self._levelled)
        )
        shared = np.minimum(shared, variance)
        return shared + (variance - shared) * self._local.error_scale(positions)

    def describe(self) -> list[tuple[str, str]]:
        adjustment, solution = self._adjustment, self._solution
        settings = adjustment.settings
        how = "given" if settings.smoothing is not None else f"by {settings.weighting}"
        weights = {"tension": settings.tension, "stiffness": settings.stiffness}
        more = [f"{name} {weight:g}" for name, weight in weights.items() if weight]
        lines = [
            ("Distances", adjustment.frame.description),
            ("Elements", str(adjustment.elements)),
            (
                "Penalty",
                ", ".join([settings.penalty, *more]),
            ),
            ("Smoothing", f"{self.smoothing:.4g} ({how})"),
            ("Degrees of freedom of the surface", f"{solution.field_freedom:.1f}"),
            ("Observations", adjustment.noise.description),
            ("Noise of a usual observation", f"{np.sqrt(solution.unit_variance):.4g}"),
        ]
        if not adjustment.is_direct:
            share = self._own_motion / (self.noise or 1.0)
            lines.append(("Own motion's share of a benchmark's variance", f"{share:.0%}"))
        if self._local is not None:
            lines.append(("Errors", "scaled to the leave-one-out residuals nearby"))
        return lines

    def l_curve(self, progress: Progress) -> LCurve:
        return l_curve(self._adjustment.problem, self._solution.smoothing, progress)


class SurfaceField(Field):
    """Made by `Bicubic.fit`. `smoothing`, `tension` and `stiffness` are as they were used."""

    def __init__(self, surfaces: Surfaces, factors: Array, settings: SurfaceSettings) -> None:
        self._surfaces, self._factors = surfaces, factors
        self.smoothing = surfaces.smoothing
        self.tension, self.stiffness = settings.tension or 0.0, settings.stiffness or 0.0

    def predict(
        self, locations: Locations, *, errors: bool = True, progress: Progress = NO_PROGRESS
    ) -> Prediction:
        """NaN beyond the elements. Without `errors` the standard errors are NaN."""
        result = self._read(locations, self._factors, VALUE, errors, progress)
        noise = self._surfaces.noise * self._factors[0] ** 2
        return Prediction(result.estimate, result.sd, np.sqrt(result.sd**2 + noise))

    def predict_slope(
        self, locations: Locations, *, progress: Progress = NO_PROGRESS
    ) -> Prediction:
        """The steepest slope, per metre."""
        dx, dy = self._derivatives(locations, [(1, 0), (0, 1)], progress.part(0.0, 0.4))
        uphill = np.arctan2(dy, dx)
        along = {(1, 0): np.cos(uphill), (0, 1): np.sin(uphill)}
        return self._read(locations, self._factors, along, True, progress.part(0.4, 1.0))

    def predict_curvature(
        self, locations: Locations, *, progress: Progress = NO_PROGRESS
    ) -> Prediction:
        """The principal curvature of the larger size, per square metre; positive in a bowl."""
        orders = [(2, 0), (1, 1), (0, 2)]
        xx, xy, yy = self._derivatives(locations, orders, progress.part(0.0, 0.4))
        angle = np.arctan2(2 * xy, xx - yy) / 2 + np.pi / 2 * (xx + yy < 0)
        shares = np.cos(angle) ** 2, np.sin(2 * angle), np.sin(angle) ** 2
        along = dict(zip(orders, shares))
        return self._read(locations, self._factors, along, True, progress.part(0.4, 1.0))

    def cross_validate(self, *, progress: Progress = NO_PROGRESS) -> Validation:
        """Leave each station out in turn, keeping the smoothing."""
        plain, scale = self._surfaces.validation, self._factors[0]
        return Validation(plain.observed * scale, plain.estimate * scale, plain.sd * scale)

    def describe(self) -> list[tuple[str, str]]:
        return self._surfaces.describe()

    def _derivatives(
        self, locations: Locations, orders: list[tuple[int, int]], progress: Progress
    ) -> list[Array]:
        return [
            self._read(
                locations, self._factors, {each: 1.0}, False, progress.step(index, len(orders))
            ).estimate
            for index, each in enumerate(orders)
        ]

    def _read(
        self,
        locations: Locations,
        factors: Array,
        derivatives: Derivatives,
        errors: bool,
        progress: Progress,
    ) -> Prediction:
        count = len(locations)
        factors = np.broadcast_to(factors, (count, len(self._factors)))
        result = np.empty((2, count))

        def work(rows: slice) -> int:
            part = derivatives
            if derivatives is not VALUE:
                part = {key: np.broadcast_to(each, count)[rows] for key, each in part.items()}
            result[:, rows] = self._surfaces.read(locations[rows], factors[rows], part, errors)
            return int(rows.stop)

        for done in in_order(work, chunks(count, 2**13), progress):
            progress.advance(done / count)
        sd = np.sqrt(result[1])
        return Prediction(result[0], sd, sd)


def l_curve_of(field: SurfaceField, progress: Progress) -> LCurve:
    return field._surfaces.l_curve(progress)
