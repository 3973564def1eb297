"""What is left of observations for the analysis: they less the background, and less its bias."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ..basics import transforms
from ..basics.arrays import Array
from ..basics.errors import InputError
from ..basics.field import Validation
from ..basics.observations import Locations, Observations, changed
from ..basics.progress import Progress
from ..basics.series import Panel
from ..covariance.specification import AUTOMATIC
from ..methods.collocated_field import CollocatedField
from ..methods.collocation import Collocation
from ..methods.formulation import Formulation

_FEWEST_TIMES_FOR_A_MEAN = 5


def background_of(locations: Locations, transform: str) -> Array:
    """In transformed units; NaN where the transform does not allow it, and 0 if there is none."""
    values = locations.background
    if values is None:
        return np.zeros(len(locations))
    if transform == "none":
        return values
    allowed = np.where(values > 0 if transform == "log" else values >= 0, values, np.nan)
    return np.asarray(np.log(allowed) if transform == "log" else np.sqrt(allowed))


def increments_of(observations: Observations, transform: str) -> Observations:
    sd = observations.sd
    values, errors = transforms.forward(
        transform, observations.values, np.zeros(len(observations)) if sd is None else sd
    )
    background = background_of(observations.locations, transform)
    if np.isnan(background).any():
        example = np.min(observations.locations.background)
        raise InputError(
            f"The background is {example:g} at a station, which TRANSFORM={transform} does not "
            "allow. Choose another transform, or leave that station out."
        )
    return Observations(
        observations.locations, values - background, sd=None if sd is None else errors
    )


def likeliest_transform(asked: str, observations: Observations, step: Array) -> str:
    """For "auto", the one whose increments, less each time's mean, are the most likely."""
    if asked != AUTOMATIC:
        return asked
    deviances = {}
    for name in transforms.TRANSFORMS:
        background = background_of(observations.locations, name)
        if transforms.allows(name, observations.values) and np.isfinite(background).all():
            values = increments_of(observations, name).values
            values = values - (np.bincount(step, values) / np.bincount(step))[step]
            if values.any():
                jacobian = transforms.log_jacobian(name, observations.values)
                deviances[name] = (
                    len(step) * np.log(values.var()) - 2 * jacobian + 6 * (name != "none")
                )
    return min(deviances, key=lambda name: deviances[name], default="none")


def station_means(panel: Panel, values: Array) -> tuple[Array, Array]:
    """Allowing for the times that each station missed; and each mean's standard error."""
    station, step = panel.station, panel.step
    counts, of_steps = np.bincount(station), np.zeros(len(panel.times))
    for _ in range(20):
        means = np.bincount(station, values - of_steps[step]) / counts
        of_steps = np.bincount(step, values - means[station]) / np.bincount(step)
        of_steps -= of_steps.mean()
    return means, np.sqrt(np.mean((values - means[station] - of_steps[step]) ** 2) / counts)


@dataclass(frozen=True, eq=False)
class MeanField:
    """What stays the same at all times. At a station it is that station's own mean."""

    field: CollocatedField
    validation: Validation

    @classmethod
    def of(cls, panel: Panel, values: Array, progress: Progress) -> MeanField | None:
        """None unless the stations come back often enough."""
        counts = np.bincount(panel.station)
        if len(counts) < 8 or np.median(counts) < _FEWEST_TIMES_FOR_A_MEAN:
            return None
        return cls.through(panel.locations, *station_means(panel, values), progress)

    @classmethod
    def through(cls, stations: Locations, means: Array, sd: Array, progress: Progress) -> MeanField:
        field = Collocation().fit(Observations(stations, means, sd=sd), progress=progress)
        return cls(field, field.cross_validate(progress=progress.silent()))


class RegimeBias:
    """The trend of the chosen regimes' increments, by plain least squares."""

    def __init__(self, increments: Observations, regimes: Collection[str], trend: str) -> None:
        known = increments.locations.regime
        chosen = np.zeros(len(increments), bool) if known is None else np.isin(known, list(regimes))
        if not chosen.any():
            raise InputError(f"No station is of BIAS_REGIMES ({', '.join(regimes)}).")
        stations = increments[chosen]
        if len(stations) < 5 * (2 + len(stations.locations.covariates)):
            stations = plain(stations)
        self._formulation = Formulation.of(stations, trend, 0.0, "none")
        problem = self._formulation.problem
        design = problem.trend.design(problem.sites)
        self._coefficients, residuals = problem.least_squares()
        scatter = residuals @ residuals / max(len(design) - design.shape[1], 1)
        self._covariance = scatter * np.linalg.inv(design.T @ design)

    def at(self, locations: Locations) -> tuple[Array, Array]:
        """The bias and its variance."""
        sites, usable = self._formulation.sites(locations)
        design = np.full((len(locations), len(self._coefficients)), np.nan)
        design[usable] = self._formulation.problem.trend.design(sites)
        return design @ self._coefficients, (design @ self._covariance * design).sum(axis=1)


def plain(observations: Observations, less: Array | float = 0.0) -> Observations:
    """Without elevation and covariates."""
    locations = changed(observations.locations, elevation=None, covariates=None)
    return Observations(locations, observations.values - less, sd=observations.sd)
