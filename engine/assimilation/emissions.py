"""The filter for a transported substance, which also finds what its emissions are wrong by.

The state is the cells, and then for each region its emission factor less 1. Noise enters through
those factors, and as smooth relative errors of the cells themselves.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
from scipy import sparse

from ..core.arrays import Array, Sparse, robust_sd
from ..core.coordinates import transform
from ..core.errors import InputError
from ..core.frame import Frame, diameter
from ..core.grid import Grid, Window
from ..core.observations import Locations
from ..core.progress import Progress
from ..core.series import Panel
from ..core.times import HOUR, usual_step
from .filtered_field import FilteredField, View
from .kalman import KalmanFilter, State
from .transport import Transport

DEFAULT_MODES = 50
_MOST_VALUES = 60_000_000
# Along each axis, of the cells' own noise.
_WAVES = 4
# The estimate of the observations' error forgets over so many steps.
_NOISE_MEMORY = 50
# The least, the first and the largest estimate.
_MODEL_ERRORS = (0.002, 0.02, 0.3)


@dataclass(frozen=True)
class Doubts:
    """Emission factors are 1 give or take `factor_sd`, and change over `factor_time` hours.

    The cells gain a relative `model_error` in an hour. It and the observations' variance `noise`
    are estimated as the filter runs if they are None.
    """

    factor_sd: float = 0.5
    factor_time: float = 2000.0
    model_error: float | None = None
    noise: float | None = None

    def __post_init__(self) -> None:
        if (
            min(self.factor_sd, self.model_error or 0, self.noise or 0) < 0
            or not self.factor_time > 0
        ):
            raise InputError(
                "FACTOR_SD, MODEL_ERROR and NUGGET must be 0 or more, and FACTOR_TIME above 0."
            )


@dataclass(frozen=True, eq=False)
class Forcing:
    """Each takes a time, and gives a value for each cell. Winds are in m/s.

    `regions` mark the cells of each emission factor, by its name. `start` are the first cells.
    """

    eastward: Callable[[np.datetime64], Array]
    northward: Callable[[np.datetime64], Array]
    emission: Callable[[np.datetime64], Array]
    regions: Mapping[str, Array]
    start: Array | None = None


def cells_of(grid: Grid) -> Locations:
    return grid.centres(Window(slice(0, grid.height), slice(0, grid.width)))


def blocks(grid: Grid, count: int) -> dict[str, Array]:
    """The grid in `count` by `count` regions."""
    row, column = np.indices((grid.height, grid.width)).reshape(2, -1) * count
    number = row // grid.height * count + column // grid.width
    return {
        f"row {each // count + 1}, column {each % count + 1}": number == each
        for each in np.unique(number)
    }


def bilinear(grid: Grid, locations: Locations, width: int = 0) -> tuple[Sparse, Array]:
    """The rows that take the cells to the locations, and which of these lie on the grid."""
    column, row = grid.to_cells(*transform(locations.x, locations.y, locations.crs, grid.crs))
    inside = (column >= 0) & (column <= grid.width) & (row >= 0) & (row <= grid.height)
    axes = []
    for along, count in ((row, grid.height), (column, grid.width)):
        along = np.clip(np.where(inside, along, 0.0) - 0.5, 0, count - 1)
        first = along.astype(int)
        axes.append(
            (
                np.minimum(first[:, None] + [0, 1], count - 1),
                np.abs((along - first)[:, None] - [1, 0]),
            )
        )
    (rows, down), (columns, across) = axes
    cells, shares = (
        rows[:, :, None] * grid.width + columns[:, None],
        down[:, :, None] * across[:, None],
    )
    entries = shares.ravel(), (np.arange(len(inside)).repeat(4), cells.ravel())
    return sparse.csr_matrix(
        entries, shape=(len(inside), width or grid.width * grid.height)
    ), inside


class EmissionFilter:
    """`names` are the regions that emit anything. The first step follows a day of spin-up."""

    transform = "none"

    def __init__(
        self,
        transport: Transport,
        forcing: Forcing,
        doubts: Doubts,
        panel: Panel,
        times: Array,
        settings: KalmanFilter,
    ) -> None:
        self._transport, self._forcing, self._doubts = transport, forcing, doubts
        self._panel, self._times, grid = panel, times, transport.grid
        self._cells, cells = grid.width * grid.height, cells_of(grid)
        emitted = np.abs([forcing.emission(time) for time in times[:: len(times) // 11 + 1]]).sum(
            axis=0
        )
        self.names = [name for name, region in forcing.regions.items() if emitted[region].any()]
        self._regions = sparse.csr_matrix(
            np.reshape([forcing.regions[name] for name in self.names], (-1, self._cells)).T * 1.0
        )
        modes = settings.modes or DEFAULT_MODES
        if (
            self._cells * (modes + len(self.names) + _WAVES**2 + len(panel.first_rows))
            > _MOST_VALUES
        ):
            raise InputError(
                f"{self._cells:,} cells with {modes} modes, {len(self.names)} regions and "
                f"{len(panel.first_rows):,} stations are too many: cells times their sum may be "
                f"{_MOST_VALUES:,}. Coarsen EMISSION."
            )
        positions = Frame.around(cells).positions(cells)
        weights = self._regions.T.multiply(emitted).tocsr()
        self._positions = np.vstack(
            [positions, weights @ positions / np.asarray(weights.sum(axis=1))]
        )
        self._settings = replace(
            settings, modes=modes, radius=settings.radius or 2 * diameter(positions)
        )
        waves = [
            np.cos(np.pi * np.outer((np.arange(n) + 0.5) / n, np.arange(_WAVES)))
            for n in (grid.height, grid.width)
        ]
        self._waves = np.kron(*waves) / np.sqrt(np.sum(np.kron(*waves) ** 2) / self._cells)
        self._wind: tuple[Array, tuple[Sparse, Array]] | None = None
        self.noise = self._first_noise() if doubts.noise is None else doubts.noise
        self.model_error = _MODEL_ERRORS[1] if doubts.model_error is None else doubts.model_error
        self._earlier = np.zeros(len(panel.first_rows))

    def fields(self, progress: Progress) -> Iterator[FilteredField]:
        observations, size = self._panel.series.observations, len(self._positions)
        by_time = dict(zip(self._panel.times.tolist(), self._panel.rows_by_step()))
        steps = [by_time.get(time, np.empty(0, dtype=int)) for time in self._times.tolist()]
        stated = np.zeros(len(observations)) if observations.sd is None else observations.sd**2
        operators = bilinear(self._transport.grid, self._panel.locations, size)[0]
        measurements = (
            (
                operators[self._panel.station[rows]],
                observations.values[rows],
                self.noise + stated[rows],
            )
            for rows in steps
        )
        run = self._settings.run(
            self._model,
            *self._start(),
            self._noise,
            measurements,
            positions=self._positions,
            progress=progress,
        )
        for done, (rows, step) in enumerate(zip(steps, run)):
            values = observations.values[rows]
            yield FilteredField(self, step, observations[rows], values)
            if len(rows) and self._doubts.model_error is None:
                self._adapt_model_error(self._panel.station[rows], step.innovations)
            if len(rows) and self._doubts.noise is None:
                # Desroziers: residuals times innovations have the observations' variance.
                residuals = values - operators[self._panel.station[rows]] @ step.analysis.mean
                found = max(np.mean(residuals * step.innovations - stated[rows]), self.noise / 10)
                self.noise += (found - self.noise) / min(done + 3, _NOISE_MEMORY)

    def factors(self, state: State) -> tuple[Array, Array]:
        """Each region's, and its error."""
        own = slice(self._cells, None)
        return 1 + state.mean[own], np.sqrt(State(*(part[own] for part in state)).variance)

    def view(self, locations: Locations, progress: Progress) -> View:
        operator, inside = bilinear(self._transport.grid, locations, len(self._positions))
        return View(operator, np.where(inside, 0.0, np.nan), noise=self.noise)

    def describe(self) -> list[tuple[str, str]]:
        return [
            ("Model", f"transport on {self._transport.grid}"),
            ("Emission factors", str(len(self.names))),
            ("Error of an observation, at the end", f"{np.sqrt(self.noise):.3g}"),
            ("Error of the model in an hour, at the end", f"{self.model_error:.1%}"),
            ("Localisation radius", f"{self._settings.radius:.4g}"),
        ]

    def _adapt_model_error(self, station: Array, innovations: Array) -> None:
        """Innovations that last from step to step show a filter that trusts its model too much."""
        earlier = self._earlier[station]
        size = np.linalg.norm(earlier) * np.linalg.norm(innovations)
        if size:
            change = np.exp(min(np.sqrt(len(station)) / 12, 0.5) * (earlier @ innovations) / size)
            self.model_error = float(np.clip(self.model_error * change, *_MODEL_ERRORS[::2]))
        self._earlier[station] = innovations

    def _first_noise(self) -> float:
        """From how much each station's values zigzag."""
        order = np.lexsort((self._panel.step, self._panel.station))
        station, values = self._panel.station[order], self._panel.series.observations.values[order]
        bends = np.diff(values, 2)[station[2:] == station[:-2]]
        zigzag = robust_sd(bends) ** 2 / 6 if len(bends) else 0.0
        return zigzag or float(1e-2 * values.var()) or 1e-12

    def _start(self) -> tuple[Array, Array]:
        count, given = len(self.names), self._forcing.start
        states = np.zeros((len(self._positions), 1 + count))
        states[self._cells :, 1:] = self._doubts.factor_sd * np.eye(count)
        states[: self._cells] = self._transport.inflow
        for _ in range(24):
            states = self._advanced(states, self._times[0], 1.0)
        mean, modes = states[:, 0].copy(), states[:, 1:] - states[:, :1]
        if given is not None:
            mean[: self._cells] = np.where(np.isnan(given), mean[: self._cells], given)
        return mean, np.hstack([modes, self._of_cells(mean, 0.3)])

    def _hours(self, step: int) -> float:
        return float((self._times[step] - self._times[step - 1]) / HOUR)

    def _model(self, states: Array, step: int) -> Array:
        """A pause in the data is crossed in steps of the usual length, each with its own wind."""
        parts = int(np.clip(round(self._hours(step) * HOUR / usual_step(self._times)), 1, 500))
        for part in range(parts):
            time = (
                self._times[step - 1] + part * (self._times[step] - self._times[step - 1]) / parts
            )
            states = self._advanced(states, time, self._hours(step) / parts)
        states[self._cells :] *= np.exp(-self._hours(step) / self._doubts.factor_time)
        return states

    def _advanced(self, states: Array, time: np.datetime64, hours: float) -> Array:
        forcing, cells = self._forcing, self._cells
        wind = np.array([forcing.eastward(time), forcing.northward(time)])
        if self._wind is None or not np.array_equal(wind, self._wind[0]):
            self._wind = wind, self._transport.rates(*wind)
        sources = forcing.emission(time)[:, None] * (1 + self._regions @ states[cells:])
        return np.vstack(
            [self._transport.advance(states[:cells], sources, self._wind[1], hours), states[cells:]]
        )

    def _noise(self, mean: Array, step: int) -> Array:
        hours, doubts = self._hours(step), self._doubts
        of_factors = np.eye(len(mean), len(self.names), -self._cells) * doubts.factor_sd
        of_factors *= np.sqrt(-np.expm1(-2 * hours / doubts.factor_time))
        return np.hstack(
            [of_factors, self._of_cells(mean, self.model_error * np.sqrt(min(hours, 24)))]
        )

    def _of_cells(self, mean: Array, share: float) -> Array:
        sizes = np.abs(mean[: self._cells])
        sizes = share * (sizes + 0.1 * sizes.mean())
        return np.pad(sizes[:, None] * self._waves, ((0, len(self.names)), (0, 0)))
