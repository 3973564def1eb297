"""The model that the filter runs for a transported substance with uncertain emissions.

The state is the cells, and then for each region its emission factor less 1. Noise enters through
those factors, and as smooth relative errors of the cells themselves.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

import numpy as np
from scipy import sparse

from ...core.arrays import Array
from ...core.frame import Frame
from ...core.grid import Grid
from ...core.times import HOUR, usual_step
from .advection import AdvectionDiffusion, Rates
from .cells import cell_centres
from .forcing import Forcing

# The cells' own errors are sums of so many cosines along each axis.
_WAVES_AN_AXIS = 4
NOISE_MODES = _WAVES_AN_AXIS**2
_WAVES_OF_SHAPES = (2, 4, 8)
_USUAL_FORECAST_ERROR = 0.05
_SPIN_UP_HOURS = 24
_RELATIVE_ERROR_AT_START = 0.3
# The model's error grows for at most so many hours of a pause.
_LONGEST_ERROR_GROWTH = 24
_MOST_PARTS_OF_A_PAUSE = 500


class EmissionModel:
    """`regions` mark their cells, and `start` holds any cells that are known at the first time.

    `region_names` are the regions that emit anything. `positions` are those of the state's
    elements in metres, with each factor at the centre of its region's emission.
    """

    def __init__(
        self,
        *,
        advection: AdvectionDiffusion,
        wind_u: Forcing,
        wind_v: Forcing,
        emission: Forcing,
        regions: Mapping[str, Array],
        start: Array | None,
        times: Array,
        factor_sd: float,
        factor_time: float,
    ) -> None:
        self._advection = advection
        self._wind_u = wind_u
        self._wind_v = wind_v
        self._emission = emission
        self._start = start
        self._times = times
        self._usual_step = usual_step(times)
        self._factor_sd = factor_sd
        self._factor_time = factor_time
        self.grid = advection.grid
        self.cell_count = self.grid.width * self.grid.height
        some_times = times[:: len(times) // 11 + 1]
        emitted = np.abs([emission.at(time) for time in some_times]).sum(axis=0)
        self.region_names = tuple(name for name, cells in regions.items() if emitted[cells].any())
        membership = np.array([regions[name] for name in self.region_names], float)
        self._membership = sparse.csr_matrix(membership.reshape(-1, self.cell_count).T)
        self.positions = self._element_positions(emitted)
        self._waves = _cosine_waves(self.grid, _WAVES_AN_AXIS)
        self._latest_wind: tuple[Array, Rates] | None = None

    def first_forecast(self) -> tuple[Array, Array]:
        """The state after the spin-up, and the root of its covariance."""
        cells = self.cell_count
        regions = len(self.region_names)
        states = np.zeros((cells + regions, 1 + regions))
        states[:cells] = self._advection.inflow
        states[cells:, 1:] = self._factor_sd * np.eye(regions)
        for _ in range(_SPIN_UP_HOURS):
            states = self._transported(states, self._times[0], 1.0)
        mean = states[:, 0].copy()
        factor_modes = states[:, 1:] - states[:, :1]
        if self._start is not None:
            mean[:cells] = np.where(np.isnan(self._start), mean[:cells], self._start)
        return mean, np.hstack(
            [factor_modes, self._cell_noise(mean, _RELATIVE_ERROR_AT_START, self._waves)]
        )

    def advance(self, states: Array, step: int) -> Array:
        """A pause in the data is crossed in parts of the usual length, each with its own wind."""
        before = self._times[step - 1]
        hours = self._hours_before(step)
        parts = int(np.clip(round(hours * HOUR / self._usual_step), 1, _MOST_PARTS_OF_A_PAUSE))
        for part in range(parts):
            time = before + part * (self._times[step] - before) / parts
            states = self._transported(states, time, hours / parts)
        states[self.cell_count :] *= np.exp(-hours / self._factor_time)
        return states

    def noise_root(self, mean: Array, step: int, model_error: float) -> Array:
        """The root of the covariance that a step adds."""
        hours = self._hours_before(step)
        of_factors = np.eye(len(mean), len(self.region_names), -self.cell_count) * self._factor_sd
        of_factors *= np.sqrt(-np.expm1(-2 * hours / self._factor_time))
        relative_error = model_error * np.sqrt(min(hours, _LONGEST_ERROR_GROWTH))
        return np.hstack([of_factors, self._cell_noise(mean, relative_error, self._waves)])

    def error_shapes(self, mean: Array, step: int) -> list[Array]:
        """Roots of relative errors of the cells, from smooth to patchy."""
        return [self._cell_noise(mean, _USUAL_FORECAST_ERROR, waves) for waves in self._shapes]

    @cached_property
    def _shapes(self) -> list[Array]:
        return [_cosine_waves(self.grid, count) for count in _WAVES_OF_SHAPES]

    def _element_positions(self, emitted: Array) -> Array:
        cells = cell_centres(self.grid)
        of_cells = Frame.around(cells).positions(cells)
        weights = self._membership.T.multiply(emitted).tocsr()
        return np.vstack([of_cells, weights @ of_cells / np.asarray(weights.sum(axis=1))])

    def _hours_before(self, step: int) -> float:
        return float((self._times[step] - self._times[step - 1]) / HOUR)

    def _transported(self, states: Array, time: np.datetime64, hours: float) -> Array:
        cells = states[: self.cell_count]
        factors = states[self.cell_count :]
        sources = self._emission.at(time)[:, None] * (1 + self._membership @ factors)
        cells = self._advection.advance(cells, sources, self._rates(time), hours)
        return np.vstack([cells, factors])

    def _rates(self, time: np.datetime64) -> Rates:
        wind = np.array([self._wind_u.at(time), self._wind_v.at(time)])
        if self._latest_wind is None or not np.array_equal(wind, self._latest_wind[0]):
            self._latest_wind = (wind, self._advection.rates(*wind))
        return self._latest_wind[1]

    def _cell_noise(self, mean: Array, relative_error: float, waves: Array) -> Array:
        """Even an empty cell has some error, so that an observation can fill it."""
        sizes = np.abs(mean[: self.cell_count])
        sd = relative_error * (sizes + 0.1 * sizes.mean())
        return np.pad(sd[:, None] * waves, ((0, len(self.region_names)), (0, 0)))


def _cosine_waves(grid: Grid, an_axis: int) -> Array:
    """Cells by modes. The modes' squares add up to 1, as a mean over the cells."""

    def along(count: int) -> Array:
        centres = (np.arange(count) + 0.5) / count
        return np.asarray(np.cos(np.pi * np.outer(centres, np.arange(an_axis))))

    waves = np.kron(along(grid.height), along(grid.width))
    return np.asarray(waves / np.sqrt(np.sum(waves**2) / len(waves)))
