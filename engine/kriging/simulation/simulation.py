"""Conditional realisations: the estimate, plus a free field less that field's own estimate."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...core.arrays import Array, chunks
from ...core.checks import require_instance, require_whole
from ...core.errors import InputError
from ...core.language import tr
from ...core.observations import Locations
from ...core.progress import NO_PROGRESS, Progress
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from ...linalg.products import product, rough_product
from ...linalg.threads import in_order
from ..collocated_field import CollocatedField
from ..field_parts import fitted_parts
from ..solvers.dense import MOST_OBSERVATIONS, DenseSolver
from ..solvers.problem import cross_covariance
from ..solvers.trend import Trend
from .waves import UnconditionalFields
from .zone_sums import ZoneSums

MOST_REALISATIONS = 2000
_SHARING_THEIR_WAVES = 50
_ROWS_AT_ONCE = 384


class Realised(NamedTuple):
    """`values` has a row for each place, and a column for each realisation."""

    estimate: Array
    values: Array


class _Member(NamedTuple):
    """The realisations under one model. `weights` and `coefficients` have a column for each."""

    covariance: Covariance
    stations: Sites
    trend: Trend
    fields: list[UnconditionalFields]
    weights: Array
    coefficients: Array

    @classmethod
    def of(cls, solver: DenseSolver, count: int, generator: np.random.Generator) -> _Member:
        problem = solver.problem
        fields = [
            UnconditionalFields(solver.covariance, problem.sites, part.stop - part.start, generator)
            for part in chunks(count, _SHARING_THEIR_WAVES)
        ]
        noise = generator.normal(size=(len(problem), count))
        noise *= np.sqrt(problem.noise(solver.covariance))[:, None]
        free = np.hstack([each.at(problem.sites) for each in fields])
        weights, coefficients = solver.weights_for(problem.values[:, None] - free - noise)
        return cls(solver.covariance, problem.sites, problem.trend, fields, weights, coefficients)

    def at(self, sites: Sites) -> Array:
        cross = cross_covariance(self.covariance, [sites], self.stations, roughly=True)
        kriged = product(self.trend.design(sites), self.coefficients)
        kriged += (product if cross.dtype == float else rough_product)(cross, self.weights)
        return np.asarray(kriged + np.hstack([each.at(sites) for each in self.fields]))


class Simulation:
    """Fields that are all as likely as each other, given the stations.

    Their mean and spread tend to the estimate and its `sd`. They give the error of what an error
    map cannot: a total, or the share of an area above a limit.

    Parameters
    ----------
    field : CollocatedField
        From up to 10,000 stations, without blocks or gradients. Its models, transform, kind, bounds
        and scale on the errors all carry over.
    realisations : int, default 100
        From 2 to 2,000.
    seed : int, default 1
        The same seed and number give the same realisations, wherever they are asked for.
    progress : Progress, optional

    References
    ----------
    The collocation is Schuh's (2016); see `Collocation`.

    Examples
    --------
    Half of the square lies above 5.

    >>> import numpy as np
    >>> from isofield.engine import Collocation, Locations, Observations, Simulation
    >>> x, y, noise = np.random.default_rng(0).uniform(0, 1000, (3, 60))
    >>> field = Collocation().fit(Observations(Locations(x, y), x / 100 + noise / 2000 - 0.25))
    >>> cells = Locations(*np.mgrid[25:1000:50, 25:1000:50])
    >>> simulation = Simulation(field, 50)
    >>> print(simulation.at(cells).shape)
    (50, 400)
    >>> print(f"{simulation.summarise(cells, 2500, threshold=5)['above']:.1f}")
    0.5
    """

    def __init__(
        self,
        field: CollocatedField,
        realisations: int = 100,
        seed: int = 1,
        *,
        progress: Progress = NO_PROGRESS,
    ) -> None:
        require_instance("field", field, CollocatedField)
        require_whole("realisations", realisations, 2, MOST_REALISATIONS)
        require_whole("seed", seed, 0)
        self._field = field
        self._formulation, mixture = fitted_parts(field)
        require_few_enough_stations(len(mixture.problem))
        generator = np.random.default_rng(int(seed))
        shares = np.cumsum([0.0, *(weight for weight, _ in mixture.members)])
        counts = np.diff(np.round(shares / shares[-1] * realisations)).astype(int)
        self._members = [
            _Member.of(solver, count, generator)
            for solver, count in zip(mixture.dense_solvers(progress), counts.tolist())
            if count
        ]
        # So that any few bands are a fair sample of the models.
        self._order = generator.permutation(int(realisations))

    def at(self, locations: Locations, *, progress: Progress = NO_PROGRESS) -> Array:
        """Give the realisations of the noise-free field.

        Parameters
        ----------
        locations : Locations
            As for the field's `predict`.
        progress : Progress, optional

        Returns
        -------
        ndarray
            A row for each realisation, and a column for each place. NaN where nothing can be said.
        """
        return self._realised(locations, progress).values.T

    def summarise(
        self,
        cells: Locations,
        areas: ArrayLike,
        *,
        threshold: float | None = None,
        weights: ArrayLike | None = None,
        progress: Progress = NO_PROGRESS,
    ) -> dict[str, float]:
        """Sum the field up over one zone.

        Parameters
        ----------
        cells : Locations
            The centres of the zone's cells.
        areas : array_like
            Of each cell, or one for all, in square metres.
        threshold : float, optional
        weights : array_like, optional
            What each cell counts in the mean and the share, such as its people. Else its area.
        progress : Progress, optional

        Returns
        -------
        dict of str to float
            "area" and "weight" are sums. "mean", "total" (value times square metres) and, with a
            threshold, the share "above" it each have an error, such as "mean_sd".
        """
        require_instance("cells", cells, Locations)
        try:
            areas = np.broadcast_to(np.ravel(areas).astype(float), len(cells))
            weights = np.broadcast_to(np.ravel(areas if weights is None else weights), len(cells))
        except ValueError as error:
            raise InputError(tr("`areas` and `weights` need a number for each cell.")) from error
        sums = ZoneSums(len(self._order), threshold)
        for rows in chunks(len(cells), self._places_at_once):
            progress.advance(rows.start / len(cells))
            sums.add(*self._realised(cells[rows], progress.silent()), areas[rows], weights[rows])
        return sums.results()

    @property
    def _places_at_once(self) -> int:
        return 7_000_000 // len(self._order)

    def _realised(self, locations: Locations, progress: Progress) -> Realised:
        prediction = self._field.predict(locations, progress=progress.part(0.0, 0.2))
        sites, usable = self._formulation.sites(locations)
        places = np.flatnonzero(usable)
        values = np.full((len(locations), len(self._order)), np.nan)
        centre = prediction.trend + prediction.signal - self._field._offset(locations)

        def realise(rows: slice) -> int:
            draws = np.hstack([member.at(sites[rows]) for member in self._members])
            values[places[rows]] = draws[:, self._order] - centre[places[rows], None]
            return int(rows.stop)

        progress = progress.part(0.2, 1.0)
        for done in in_order(realise, chunks(len(sites), _ROWS_AT_ONCE), progress):
            progress.advance(done / len(sites))
        return Realised(prediction.estimate, prediction._departing_by(values.T).T)


def require_few_enough_stations(count: int) -> None:
    if count > MOST_OBSERVATIONS:
        message = tr("This takes up to {most:,} stations, and there are {count:,}. Thin them.")
        raise InputError(message.format(most=MOST_OBSERVATIONS, count=count))
