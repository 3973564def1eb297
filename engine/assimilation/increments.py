"""What is left of observations for the analysis: they less the background, and less its bias."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Callable

import numpy as np

from ..core import transforms
from ..core.arrays import Array
from ..core.errors import InputError
from ..core.memo import Memo
from ..core.observations import Locations, Observations, with_columns
from ..core.progress import Progress
from ..core.results import Prediction, Validation
from ..core.series import Panel
from ..covariance.specification import AUTOMATIC
from ..kriging.collocated_field import CollocatedField
from ..kriging.collocation import Collocation
from ..kriging.formulation import Formulation

Describe = Callable[[Locations], Locations]

_FEWEST_TIMES_FOR_A_MEAN = 5


def background_of(locations: Locations, transform: str) -> Array:
    """In transformed units, and 0 if there is none. What a transform does not allow counts as 0."""
    values = locations.background
    if values is None:
        return np.zeros(len(locations))
    if transform == "none":
        return values
    return np.asarray((np.log if transform == "log" else np.sqrt)(np.maximum(values, 1e-30)))


def _allows_background(transform: str, stations: Locations) -> bool:
    return stations.background is None or transforms.allows(transform, stations.background)


def increments_of(observations: Observations, transform: str) -> Observations:
    sd, stations = observations.sd, observations.locations
    values, errors = transforms.forward(
        transform, observations.values, np.zeros(len(observations)) if sd is None else sd
    )
    if not _allows_background(transform, stations):
        raise InputError(
            f"The background is {np.min(stations.background):g} at a station, which "
            f"TRANSFORM={transform} does not allow. Choose another, or leave that station out."
        )
    values = values - background_of(stations, transform)
    return Observations(stations, values, sd=None if sd is None else errors)


def likeliest_transform(asked: str, observations: Observations, step: Array) -> str:
    """For "auto", the one whose increments, less each time's mean, are the most likely."""
    if asked != AUTOMATIC:
        return asked
    # A transform must be clearly more likely than none.
    deviances, margin = {}, 6 + 0.1 * len(step)
    for name in transforms.TRANSFORMS:
        if transforms.allows(name, observations.values) and _allows_background(
            name, observations.locations
        ):
            values = increments_of(observations, name).values
            values = values - (np.bincount(step, values) / np.bincount(step))[step]
            if values.std() > 1e-12 * np.abs(observations.values).max():
                jacobian = transforms.log_jacobian(name, observations.values)
                deviances[name] = (
                    len(step) * np.log(values.var()) - 2 * jacobian + margin * (name != "none")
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
    """What stays the same at all times. At a station it is that station's own mean.

    `describe` adds to locations what the field needs beyond their elevation and covariates, and
    `doubt` is the variance that comes of having to guess that.
    """

    field: CollocatedField
    validation: Validation
    describe: Describe
    doubt: Callable[[Locations], Array] | None = None

    @classmethod
    def of(cls, panel: Panel, values: Array, progress: Progress) -> MeanField | None:
        """None unless the stations come back often enough."""
        counts = np.bincount(panel.station)
        if len(counts) < 8 or np.median(counts) < _FEWEST_TIMES_FOR_A_MEAN:
            return None
        return cls.through(panel.locations, *station_means(panel, values), progress)

    @classmethod
    def through(
        cls,
        stations: Locations,
        means: Array,
        sd: Array,
        progress: Progress,
        describe: Describe = lambda at: at,
    ) -> MeanField:
        field = Collocation().fit(Observations(describe(stations), means, sd=sd), progress=progress)
        return cls(field, field.cross_validate(progress=progress.silent()), describe)

    @cached_property
    def _of_cells(self) -> Memo[Prediction]:
        return Memo(self._predict)

    def _predict(self, locations: Locations, progress: Progress) -> Prediction:
        found = self.field.predict(self.describe(locations), progress=progress)
        doubt = 0.0 if self.doubt is None else self.doubt(locations)
        return Prediction(
            found.estimate, np.sqrt(found.sd**2 + doubt), np.sqrt(found.sd_obs**2 + doubt)
        )

    def predict(self, locations: Locations, progress: Progress) -> Prediction:
        return self._of_cells.at(locations, progress)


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
    locations = with_columns(observations.locations, elevation=None, covariates=None)
    return Observations(locations, observations.values - less, sd=observations.sd)
