"""A fitted collocation, and all that can be asked of it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtr

from ..core import transforms
from ..core.arrays import Array, scatter
from ..core.errors import InputError
from ..core.observations import Locations
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Prediction, Validation
from ..covariance.sites import Sites
from ..fields.field import Field
from .adaptation import Adaptation
from .formulation import Formulation, require_plain
from .solvers.mixture import Members, Mixture


@dataclass(frozen=True)
class Support:
    """The area that an estimate stands for, and the values that it may take."""

    block_size: float
    lower: float
    upper: float

    def __post_init__(self) -> None:
        if not 0 <= self.block_size < np.inf:
            raise InputError(f"BLOCK_SIZE must be 0 or more, not {self.block_size:g}.")
        if not self.lower < self.upper:
            raise InputError(
                f"LOWER_BOUND ({self.lower:g}) must be below UPPER_BOUND ({self.upper:g})."
            )


@dataclass(frozen=True, eq=False)
class CollocatedPrediction(Prediction):
    """`trend` and `signal` add up to the estimate before any way back, and before bounds."""

    trend: Array
    signal: Array
    _variance: Array
    _block_gain: Array
    _transform: str
    _support: Support

    def probability_above(self, threshold: float) -> Array:
        """The probability that the noise-free field exceeds `threshold`."""
        level = transforms.forward_threshold(self._transform, threshold / self._block_gain)
        margin: Array = self.trend + self.signal - level
        with np.errstate(divide="ignore", invalid="ignore"):
            chance = ndtr(np.where(margin == 0, 0.0, margin / np.sqrt(self._variance)))
        if self._support.lower <= threshold < self._support.upper:
            return np.asarray(chance)
        return np.where(np.isnan(chance), np.nan, float(threshold < self._support.lower))


class CollocatedField(Field):
    """Made by `Collocation.fit`."""

    def __init__(
        self,
        formulation: Formulation,
        mixture: Mixture,
        adaptation: Adaptation | None,
        support: Support,
    ) -> None:
        self._formulation, self._mixture = formulation, mixture
        self._adaptation, self._support = adaptation, support
        self._stations = slice(0, len(formulation.observations))
        self._known_noise = formulation.problem.known_noise[self._stations]
        self._typical_noise = float(np.median(self._known_noise))

    def predict(
        self, locations: Locations, *, errors: bool = True, progress: Progress = NO_PROGRESS
    ) -> CollocatedPrediction:
        """Without `errors` the standard errors may be NaN, which is faster."""
        sites, usable = self._formulation.sites(locations)
        transform, support = self._formulation.transform, self._support
        targets = [sites]
        if support.block_size:
            points = self._formulation.frame.block(sites.position, support.block_size)
            targets = [replace(sites, position=position) for position in points]
        by_points = len(targets) > 1 and transform != "none"
        steps = 1 + by_points * len(targets)
        result, parts = self._solve(targets, errors, progress.step(0, steps))
        gain = np.ones(len(sites))
        if by_points:
            # The mean of the values is not the way back from the mean of their transforms.
            means = [
                self._solve([member], True, progress.step(index + 1, steps))[0].estimate
                for index, member in enumerate(targets)
            ]
            gain = np.mean(means, axis=0) / result.estimate
        estimate = np.clip(result.estimate * gain, support.lower, support.upper)
        columns = (estimate, result.sd * gain, result.sd_obs * gain, *parts, gain)
        estimate, sd, sd_obs, trend, signal, variance, gain = (
            scatter(column, usable) for column in columns
        )
        return CollocatedPrediction(
            estimate, sd, sd_obs, trend, signal, variance, gain, transform, support
        )

    def predict_gradient(
        self, locations: Locations, *, progress: Progress = NO_PROGRESS
    ) -> tuple[Prediction, Prediction]:
        """Slopes per metre along the x and y axes of the locations' CRS. Needs a smooth model."""
        formulation = self._formulation
        require_plain(formulation.observations.locations, formulation.transform)
        positions = formulation.frame.positions(locations)
        noise = sum(weight * model.slope_nugget for weight, model in self._mixture.members)
        results = []
        for index, direction in enumerate(formulation.frame.axes(locations)):
            usable = np.isfinite(direction).all(axis=1)
            sites = Sites.at(positions[usable], direction[usable])
            mean, variance, _ = self._mixture.solve([sites], True, progress.step(index, 2))
            variance = variance * self._scale(sites.position)
            columns = (mean, np.sqrt(variance), np.sqrt(variance + noise))
            results.append(Prediction(*(scatter(column, usable) for column in columns)))
        return results[0], results[1]

    def cross_validate(self, *, progress: Progress = NO_PROGRESS) -> Validation:
        """Leave each station out in turn, keeping the fitted covariance."""
        formulation, adaptation = self._formulation, self._adaptation
        left_out = adaptation.leave_one_out if adaptation else self._mixture.leave_one_out(progress)
        mean, variance = (column[self._stations] for column in left_out)
        variance = (variance - self._known_noise).clip(0) * self._scale(None)
        result = transforms.back_transform(
            formulation.transform, mean + formulation.mean, variance, self._known_noise
        )
        estimate = np.clip(result.estimate, self._support.lower, self._support.upper)
        return Validation(formulation.observations.values, estimate, result.sd_obs)

    def decompose(self, *, progress: Progress = NO_PROGRESS) -> tuple[Array, Array, Array]:
        """Each station's (transformed) value as the sum of trend, signal and noise."""
        problem = self._formulation.problem
        mean, _, trend = self._mixture.solve([problem.sites[self._stations]], False, progress)
        return trend + self._formulation.mean, mean - trend, problem.values[self._stations] - mean

    def trend_coefficients(self) -> list[tuple[str, float, float]]:
        """Each term with its value and standard error; x and y are metres from the centre."""
        values, variances = self._mixture.coefficients()
        names = self._formulation.problem.trend.names
        return list(zip(names, values.tolist(), np.sqrt(variances).tolist()))

    def describe(self) -> list[tuple[str, str]]:
        formulation, members = self._formulation, self._mixture.members
        trend = formulation.problem.trend
        terms = [f"known mean {formulation.mean:g}" if trend.kind == "none" else trend.kind]
        terms += trend.covariate_names
        if trend.kind in ("linear", "quadratic") and not formulation.frame.spherical:
            terms.append("x and y in metres from {:.1f}, {:.1f}".format(*trend.centre))
        lines = [
            ("Distances", formulation.frame.description),
            ("Transform", formulation.transform),
            ("Trend", ", ".join(terms)),
            ("Stations behind an estimate", str(self._mixture.route)),
            ("Solver", self._mixture.route.reason()),
        ]
        for weight, covariance in members:
            label = f"Covariance, weight {weight:.2f}" if len(members) > 1 else "Covariance"
            lines.append((label, str(covariance)))
        if self._adaptation is not None:
            outliers = np.count_nonzero(self._adaptation.extra_noise)
            lines.append(("Outlying stations given less weight", str(outliers)))
            if self._adaptation.local is not None:
                lines.append(("Errors", "scaled to the leave-one-out residuals nearby"))
        return lines

    def _scale(self, positions: Array | None) -> Array | float:
        local = self._adaptation.local if self._adaptation else None
        return 1.0 if local is None else local.error_scale(positions)

    def _solve(
        self, targets: list[Sites], errors: bool, progress: Progress
    ) -> tuple[Prediction, tuple[Array, Array, Array]]:
        """The result in the values' units, and its trend, signal and variance before that."""
        formulation = self._formulation
        errors = errors or formulation.transform != "none"
        mean, variance, trend = self._mixture.solve(targets, errors, progress)
        centres = np.mean([member.position for member in targets], axis=0)
        scale = self._scale(centres) if errors else 1.0
        variance = variance * scale
        noise = np.zeros(len(mean)) + self._mixture.nugget * scale + self._typical_noise
        result = transforms.back_transform(
            formulation.transform, mean + formulation.mean, variance, noise
        )
        return result, (trend + formulation.mean, mean - trend, variance)


def on_points(field: CollocatedField) -> CollocatedField:
    """The same fit, without its blocks."""
    support = replace(field._support, block_size=0.0)
    return CollocatedField(field._formulation, field._mixture, field._adaptation, support)


def trend_at_stations(field: CollocatedField) -> Array:
    formulation = field._formulation
    design = formulation.problem.trend.design(formulation.problem.sites[field._stations])
    return design @ field._mixture.scaled_coefficients() + formulation.mean


def fitted_covariances(field: CollocatedField) -> Members:
    return field._mixture.members
