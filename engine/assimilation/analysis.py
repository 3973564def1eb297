"""One time's analysis: background + mean field + bias + the field of the increments."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np

from ..core import transforms
from ..core.arrays import Array
from ..core.errors import InputError
from ..core.observations import Locations, Observations, complete_rows
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Prediction, Validation
from ..fields.field import Field
from ..kriging.collocated_field import (
    CollocatedField,
    Support,
    fitted_covariances,
    on_points,
    trend_at_stations,
)
from .increments import MeanField, RegimeBias, background_of


@dataclass(frozen=True, eq=False)
class AnalysedPrediction(Prediction):
    """`increment` is the estimate less `background`, which is the mean field if none was given."""

    background: Array
    increment: Array


class Climate(NamedTuple):
    """What is known of the increments without any station: mean, variance and noise."""

    mean: float
    variance: float
    noise: float


@dataclass(frozen=True, eq=False)
class Parts:
    """`station` numbers the observations' in `mean_field`, with -1 for one that it has not seen.

    `scale` is the factor on the variances of `increments`. `noise_at` is what a station there has
    beyond the nugget; `usual_noise` is the part of that which `increments` takes for any place.
    """

    increments: CollocatedField | Climate
    scale: float = 1.0
    mean_field: MeanField | None = None
    station: Array | None = None
    bias: RegimeBias | None = None
    noise_at: Callable[[Locations], Array] | None = None
    usual_noise: float = 0.0
    source: str = "fitted at this time"


class AnalysedField(Field):
    """Made by `OptimalInterpolation.fit`.

    `bias` is the increments' trend, as a mean over the stations. It, `background_sd` and
    `observation_sd` are in transformed units.
    """

    def __init__(
        self, observations: Observations, transform: str, support: Support, parts: Parts
    ) -> None:
        self._observations, self._transform = observations, transform
        self._support, self._parts = support, parts
        own, stations = parts.increments, observations.locations
        if isinstance(own, Climate):
            self._trend, (self.bias, variance, noise) = np.empty(0), own
        else:
            self._trend = trend_at_stations(own) + (
                parts.bias.at(stations)[0] if parts.bias else 0.0
            )
            members = fitted_covariances(own)
            variance = parts.scale * sum(weight * each.sill for weight, each in members)
            noise = parts.scale * (
                sum(weight * each.nugget for weight, each in members) + parts.usual_noise
            )
            self.bias = float(self._trend.mean())
        self.background_sd, self.observation_sd = float(np.sqrt(variance)), float(np.sqrt(noise))

    def predict(
        self, locations: Locations, *, errors: bool = True, progress: Progress = NO_PROGRESS
    ) -> AnalysedPrediction:
        """The locations need a background if the stations had one."""
        if (locations.background is None) != (self._observations.locations.background is None):
            raise InputError(
                "The stations and the places to predict at both need a background, or neither."
            )
        errors = errors or self._transform != "none"
        mean, variance, noise = self._increments(locations, errors, progress)
        background, parts = background_of(locations, self._transform), self._parts
        if parts.mean_field is not None:
            steady = parts.mean_field.predict(locations, progress.silent())
            variance, noise = variance + steady.sd**2, noise + steady.sd_obs**2 - steady.sd**2
            mean = mean + steady.estimate
        result = transforms.back_transform(self._transform, background + mean, variance, noise)
        estimate = np.clip(result.estimate, self._support.lower, self._support.upper)
        before = locations.background
        if before is None:
            level = steady.estimate if parts.mean_field else np.full(len(locations), self.bias)
            before = transforms.back_transform(
                self._transform, level, 0 * level, 0 * level
            ).estimate
        blank = 0 * estimate
        return AnalysedPrediction(
            estimate, result.sd + blank, result.sd_obs + blank, before + blank, estimate - before
        )

    def cross_validate(self, *, progress: Progress = NO_PROGRESS) -> Validation:
        """Leave each station out in turn, of the mean field too, keeping the covariance."""
        own, observed = self._parts.increments, self._observations.values
        if isinstance(own, Climate):
            return Validation(observed, observed, observed)
        left_out, (steady, variance) = own.cross_validate(progress=progress), self._steady()
        mean = self._background() + steady + left_out.estimate
        if self._parts.bias is not None:
            mean += self._parts.bias.at(self._observations.locations)[0]
        variance = variance + self._parts.scale * left_out.sd**2
        result = transforms.back_transform(self._transform, mean, variance, 0 * variance)
        return Validation(
            observed, np.clip(result.estimate, self._support.lower, self._support.upper), result.sd
        )

    def backgrounds(self) -> dict[str, Array]:
        """At the stations: the background, and the background less its bias."""
        steady, given = self._steady()[0], self._observations.locations.background
        nothing = 0 * steady
        mean = steady if self._parts.mean_field else nothing + self.bias
        raw, corrected = (
            transforms.back_transform(self._transform, each, nothing, nothing).estimate
            for each in (mean, self._background() + steady + self._trend)
        )
        return {"background": raw if given is None else given, "corrected": corrected}

    def describe(self) -> list[tuple[str, str]]:
        parts, own = self._parts, self._parts.increments
        lines = [] if isinstance(own, Climate) else own.describe()
        lines = [line for line in lines if line[0] != "Transform"]
        lines += [
            ("Transform", self._transform),
            ("The covariance is", parts.source + f", times {parts.scale:.3g}" * (parts.scale != 1)),
            ("Bias (observation less background)", f"{self.bias:.4g}"),
            ("Error of the background", f"{self.background_sd:.4g}"),
            ("Error of an observation", f"{self.observation_sd:.4g}"),
        ]
        stations = self._observations.locations
        if parts.noise_at is not None and stations.regime is not None:
            for name, extra in sorted(dict(zip(stations.regime, parts.noise_at(stations))).items()):
                noise = self.observation_sd**2 + parts.scale * (extra - parts.usual_noise)
                lines.append((f"Error of an observation, '{name}'", f"{np.sqrt(noise):.4g}"))
        return lines

    def _background(self) -> Array:
        return background_of(self._observations.locations, self._transform)

    def _steady(self) -> tuple[Array, Array]:
        """The mean field at each station, from the others, and the variance of that."""
        mean_field, station = self._parts.mean_field, self._parts.station
        if mean_field is None or station is None:
            return np.zeros((2, len(self._observations)))
        mean, sd = mean_field.validation.estimate[station], mean_field.validation.sd[station]
        if (station < 0).any():
            new = mean_field.predict(self._observations.locations[station < 0], NO_PROGRESS)
            mean[station < 0], sd[station < 0] = new.estimate, new.sd_obs
        return mean, sd**2

    def _increments(
        self, locations: Locations, errors: bool, progress: Progress
    ) -> tuple[Array, Array, Array]:
        """Their estimate with the bias, its variance, and a new observation's noise."""
        parts, own = self._parts, self._parts.increments
        if isinstance(own, Climate):
            blank = np.where(complete_rows(locations), 0.0, np.nan)
            return own.mean + blank, own.variance + blank, own.noise + blank
        result = own.predict(locations, errors=errors, progress=progress)
        mean, variance, noise = result.estimate, result.sd**2, result.sd_obs**2 - result.sd**2
        if self._support.block_size and self._transform != "none":
            # A cell's mean value also gains from the scatter within it.
            within = on_points(own).predict(locations, progress=progress.silent()).sd ** 2
            noise = noise + np.maximum(within - variance, 0.0)
        if parts.noise_at is not None:
            noise = np.maximum(noise + parts.noise_at(locations) - parts.usual_noise, 0.0)
        variance, noise = parts.scale * variance, parts.scale * noise
        if parts.bias is not None:
            bias, doubt = parts.bias.at(locations)
            # Stations nearby correct a wrong bias as they correct the background.
            share = np.minimum(variance / (self.background_sd**2 or 1.0), 1.0)
            mean, variance = mean + bias, variance + doubt * share**2
        return mean, variance, noise
