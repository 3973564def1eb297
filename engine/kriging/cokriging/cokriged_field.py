"""A fitted cokriging."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.language import choice_label, tr, translatable
from ...core.observations import Locations, Observations, as_locations, with_columns
from ...core.progress import NO_PROGRESS, Progress
from ...core.results import Prediction, Validation, widened
from ...fields.field import Field
from ...fields.variogram_check import VariogramCheck
from ..collocated_field import CollocatedField
from .joint import JointSolution
from .model import Coregionalisation

USES = {
    "joint": translatable("modelled together with the value"),
    "drift": translatable("mapped first, as part of the trend"),
    "none": translatable("not used, as it does not help"),
}


class Gain(NamedTuple):
    name: str
    use: str
    rmse: float


class CokrigedField(Field):
    """A value's field as other quantities have helped it, from `Cokriging.fit`.

    Attributes
    ----------
    gains : list of tuple
        For each other quantity: `name`; `use`, which is "joint", "drift" or "none"; and `rmse`, the
        value's leave-one-out RMSE with the help of that one, or NaN if it showed no relation.
    rmse_alone : float
        That of collocation, without any help.

    References
    ----------
    The collocation is Schuh's (2016); see `Collocation`.

    Examples
    --------
    >>> import numpy as np
    >>> from isofield.engine import Cokriging, Locations, Observations
    >>> x, y, chance = np.random.default_rng(0).uniform(0, 1000, (3, 40))
    >>> value = Observations(Locations(x, y), np.sin(x / 200))
    >>> field = Cokriging().fit(value, {"chance": Observations(Locations(x, y), chance)})
    >>> print(field.gains[0].use)
    none
    """

    def __init__(
        self,
        core: CollocatedField | JointSolution,
        stations: Locations,
        drifts: Mapping[str, Drift],
        gains: list[Gain],
        rmse_alone: float,
    ) -> None:
        self.gains = gains
        self.rmse_alone = rmse_alone
        self._core = core
        self._stations = stations
        self._drifts = drifts

    @property
    def model(self) -> Coregionalisation | None:
        """Of the value and the quantities whose use is "joint", if there are any."""
        return self._core.model if isinstance(self._core, JointSolution) else None

    @property
    def _station_locations(self) -> Locations:
        return self._stations

    def predict(
        self, locations: Locations, *, errors: bool = True, progress: Progress = NO_PROGRESS
    ) -> Prediction:
        """Where another quantity was measured at the very place, the estimate is the sample's."""
        share = 0.7 if self._drifts else 0.0
        places, extra = with_drifts(
            as_locations(locations), self._drifts, errors, progress.part(0.0, share)
        )
        result = self._core.predict(places, errors=errors, progress=progress.part(share, 1.0))
        return self._within_kind(widened(result, extra))

    def cross_validate(self, *, progress: Progress = NO_PROGRESS) -> Validation:
        """The other quantities stay in at a place, so the scores flatter places that lack them."""
        return self._scores_within_kind(self._core.cross_validate(progress=progress))

    def describe(self) -> list[tuple[str, str]]:
        """Say how each quantity is used, and under which model."""
        lines = [(gain.name, tr(USES[gain.use])) for gain in self.gains]
        if isinstance(self._core, CollocatedField):
            return [*lines, *self._core.describe()]
        model = self._core.model
        return [
            *lines,
            (tr("Transform"), choice_label(self._core.transform)),
            (tr("Structures"), " + ".join(map(str, model._factors()))),
            (tr("Correlations with the value"), ", ".join(f"{r:.2f}" for r in model.correlations)),
        ]

    def _variogram(self) -> VariogramCheck:
        return self._core._variogram()


@dataclass(frozen=True, eq=False)
class Drift:
    """`slope` is the value's against the map's. `usual_variance` is the map's at the stations."""

    field: CollocatedField
    slope: float = 0.0
    usual_variance: float = 0.0


def with_drifts(
    locations: Locations, drifts: Mapping[str, Drift], errors: bool, progress: Progress
) -> tuple[Locations, Array]:
    """Also the variance that comes of the maps being less sure than at the stations."""
    covariates = dict(locations.covariates)
    extra = np.zeros(len(locations))
    for index, (name, drift) in enumerate(drifts.items()):
        step = progress.step(index, len(drifts))
        result = drift.field.predict(locations, errors=errors, progress=step)
        covariates[name] = result.estimate
        if errors:
            extra += drift.slope**2 * np.maximum(result.sd**2 - drift.usual_variance, 0.0)
    return with_columns(locations, covariates=covariates), extra


def observed_with(
    observations: Observations, drifts: Mapping[str, Drift], progress: Progress
) -> Observations:
    result = observations.copy()
    result.locations = with_drifts(observations.locations, drifts, False, progress)[0]
    return result
