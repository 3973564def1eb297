"""What a long series has taught: the stations' means and errors, and models A, B and C."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.frame import Frame, diameter
from ..core.memo import Memo
from ..core.observations import Locations, Observations, with_columns
from ..core.progress import NO_PROGRESS
from ..core.results import Prediction
from ..covariance.model import Component, Factor
from ..covariance.modulated import Modulated
from ..covariance.sites import Sites
from ..kriging.collocated_field import CollocatedField
from ..kriging.collocation import Collocation
from ..kriging.formulation import Formulation
from .increments import MeanField
from .pairs import Classes
from .structure import Structure

MODELS = ("a", "b", "c")
# Of the network's extent: a station this near to one of ours is that one.
_SAME_PLACE = 2e-5


@dataclass(frozen=True, eq=False)
class Climatology:
    """In transformed units. `means` are of the increments, or without a background of the values.

    `vectors` has a column for each eigenvector. `structures` holds, for each model, that of all
    times and then that of each class. `best` names a model.
    """

    stations: Locations
    means: Array
    mean_sd: Array
    transform: str
    has_background: bool
    regimes: tuple[str, ...]
    classes: Classes
    vectors: Array
    structures: dict[str, list[Structure]]
    best: str
    common_variance: float

    def knowing_only(self, locations: Locations) -> Climatology:
        """Without the elevation and covariates that `locations` lack."""
        own = self.stations
        covariates = {
            name: own.covariates[name] for name in own.covariates if name in locations.covariates
        }
        elevation = None if locations.elevation is None else own.elevation
        return replace(self, stations=with_columns(own, elevation=elevation, covariates=covariates))

    @cached_property
    def frame(self) -> Frame:
        return Frame.around(self.stations)

    def numbers_of(self, locations: Locations) -> Array:
        """Which of our stations each is; -1 for one that is new."""
        ours = self.frame.positions(self.stations)
        distance, nearest = cKDTree(ours).query(self.frame.positions(locations))
        return np.where(distance <= _SAME_PLACE * diameter(ours), nearest, -1)

    def shares(self, locations: Locations) -> Array:
        """A column for each regime. A place of no known regime has the stations' mixture."""
        if not self.regimes:
            return np.ones((len(locations), 1))
        names = np.array(self.regimes, dtype=object)
        mixture = (np.asarray(self.stations.regime)[:, None] == names).sum(axis=0)
        own = np.zeros((len(locations), len(names)))
        if locations.regime is not None:
            own += locations.regime[:, None] == names
        return np.where(own.any(axis=1, keepdims=True), own, mixture / mixture.sum())

    def with_regimes(self, locations: Locations) -> Locations:
        """As covariates, so that a town's mean may differ from the land's around it."""
        columns = dict(zip(self.regimes[1:], self.shares(locations).T[1:]))
        covariates = {**locations.covariates, **{f"regime {k}": v for k, v in columns.items()}}
        return with_columns(locations, covariates=covariates)

    @cached_property
    def mean_field(self) -> MeanField:
        quiet = NO_PROGRESS.quiet()
        try:
            found = MeanField.through(
                self.stations, self.means, self.mean_sd, quiet, self.with_regimes
            )
        except InputError:  # The regimes cannot be told from the covariates.
            return MeanField.through(self.stations, self.means, self.mean_sd, quiet)
        terms = {name: value for name, value, _ in found.field.trend_coefficients()}
        levels = np.array([terms.get(f"regime {name}", 0.0) for name in self.regimes or [""]])

        def doubt(locations: Locations) -> Array:
            shares = self.shares(locations)
            return np.maximum(shares @ levels**2 - (shares @ levels) ** 2, 0.0)

        return replace(found, doubt=doubt)

    @cached_property
    def pattern_fields(self) -> list[CollocatedField]:
        method, quiet = Collocation(adaptive=False), NO_PROGRESS.quiet()
        return [
            method.fit(Observations(self.stations, each), progress=quiet) for each in self.vectors.T
        ]

    @cached_property
    def _patterns(self) -> Memo[Array]:
        return Memo(
            lambda at, _: stacked([each.predict(at) for each in self.pattern_fields], len(at))
        )

    def patterns(self, locations: Locations) -> Array:
        """The eigenvectors' estimates and errors, by places and vectors."""
        return self._patterns.at(locations, NO_PROGRESS)


def stacked(predictions: list[Prediction], count: int) -> Array:
    columns = np.array([[each.estimate, each.sd] for each in predictions])
    return columns.reshape(len(predictions), 2, count).transpose(1, 2, 0)


class Model:
    """One of a climatology's models, as a covariance of sites with loadings."""

    def __init__(self, climatology: Climatology, name: str, structure: Structure) -> None:
        self._climatology, self._name, self._structure = climatology, name, structure
        if climatology.stations.elevation is None:
            structure = replace(structure, height_scale=0.0)
        stations = climatology.stations
        size = diameter(climatology.frame.positions(stations))
        # One for the patterns, and one for what is not known of a place's own loadings.
        everywhere, nearby = (
            Component((Factor("exponential", size * each),), 1.0) for each in (1e9, 1e-3)
        )
        regimes, patterns = len(structure.noise), len(structure.amplitudes)
        at_stations = np.array([climatology.vectors, 0 * climatology.vectors])
        self.covariance = Modulated(
            (*structure.components(), everywhere, nearby),
            float(structure.noise.min() * structure.station_noise.min()),
            widths=(*[regimes] * len(structure.roots), patterns, 1),
            usual=float(np.mean(np.sum(self.loadings(stations, at_stations) ** 2, axis=1))),
            title=f"the climatology's model {name.upper()}",
        )

    def loadings(self, locations: Locations, patterns: Array | None = None) -> Array:
        structure, shares = self._structure, self._shares(locations)
        known = [shares @ root for root in structure.roots]
        doubt = shares @ (structure.roots**2).sum(axis=(0, 2)) - sum(
            (each**2).sum(axis=1) for each in known
        )
        if len(structure.amplitudes):
            estimate, sd = self._climatology.patterns(locations) if patterns is None else patterns
            known.append(estimate * structure.amplitudes)
            doubt = doubt + sd**2 @ structure.amplitudes**2
        return np.column_stack([*known, np.sqrt(np.maximum(doubt, 0.0))])

    def noise(self, locations: Locations, numbers: Array | None = None) -> Array:
        """Beyond the nugget. `numbers` are the locations' among the climatology's stations."""
        own = np.append(self._structure.station_noise, self._structure.station_noise.mean())
        usual = self._shares(locations) @ self._structure.noise
        return np.maximum(
            usual * own[-1 if numbers is None else numbers] - self.covariance.nugget, 0
        )

    def formulation(
        self, increments: Observations, numbers: Array, patterns: Array, trend: str, mean: float
    ) -> Formulation:
        """`patterns` are the eigenvectors at the stations. Larger stated errors win."""
        variances = self.noise(increments.locations, numbers)
        if increments.sd is not None:
            variances = np.maximum(variances, increments.sd**2 - self.covariance.nugget)
        noisy = Observations(increments.locations, increments.values, sd=np.sqrt(variances))
        plain = Formulation.of(noisy, trend, mean, "none")
        loadings = self.loadings(increments.locations, np.array([patterns, 0 * patterns]))
        problem = replace(plain.problem, sites=replace(plain.problem.sites, loadings=loadings))
        return _Loaded(noisy, plain.frame, "none", mean, problem, self)

    def _shares(self, locations: Locations) -> Array:
        is_plain = len(self._structure.noise) == 1
        return np.ones((len(locations), 1)) if is_plain else self._climatology.shares(locations)


@dataclass(frozen=True, eq=False)
class _Loaded(Formulation):
    model: Model

    def sites(self, locations: Locations) -> tuple[Sites, Array]:
        sites, usable = super().sites(locations)
        return replace(
            sites, loadings=np.nan_to_num(self.model.loadings(locations)[usable])
        ), usable
