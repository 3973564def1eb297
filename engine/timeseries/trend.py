"""One station's rate and cycles, with errors that allow for correlated noise."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np
from scipy import stats

from ..core.arrays import Array
from ..core.errors import InputError, require_choice
from ..core.results import Z_95
from ..core.times import DAY, to_years
from .arma import Arma
from .arma_fit import NoiseModel, fit_noise, freedom_of_errors
from .decorrelation import decorrelate

# In years.
PERIODS = {"annual": 1.0, "semiannual": 0.5, "daily": 1 / 365.25}
CYCLES = ("auto", "none", "annual", "semiannual", "daily")
_FEWEST_DEGREES = 5.0


@dataclass(frozen=True, eq=False)
class TrendFit:
    """Arrays run over the samples, by their `index` in steps; `sample` is each input row's.

    `cycles` hold each amplitude and its error. `filtered` is what is left after trend, cycles and
    the decorrelation filter, in the values' unit.
    """

    step: float
    index: Array
    sample: Array
    times: Array
    values: Array
    fitted: Array
    filtered: Array
    noise: Arma
    rate: float
    rate_sd: float
    cycles: dict[str, tuple[float, float]]

    @property
    def whiteness(self) -> float:
        """The p-value of Ljung and Box's test on the filtered series."""
        count, used = len(self.index), len(self.noise.ar + self.noise.ma)
        lags = np.arange(1, min(used + 20, count // 4) + 1)
        power = self.filtered @ self.filtered
        if len(lags) <= used or not power:
            return np.nan
        sums = np.array([self.filtered[lag:] @ self.filtered[:-lag] for lag in lags]) / power
        return float(
            stats.chi2.sf(count * (count + 2) * np.sum(sums**2 / (count - lags)), len(lags) - used)
        )


@dataclass(frozen=True)
class TrendModel:
    """`cycles` "semiannual" includes the annual one. "auto" takes those that the sampling shows."""

    noise: NoiseModel = field(default_factory=NoiseModel)
    cycles: str = "auto"

    def __post_init__(self) -> None:
        require_choice("CYCLES", self.cycles, CYCLES)

    def fit(self, times: Array, values: Array) -> TrendFit:
        step, index, sample = lattice(times)
        counts, days = np.bincount(sample), (times - times.min()) / DAY
        years, days, values = (
            np.bincount(sample, each) / counts for each in (to_years(times), days, values)
        )
        if len(index) < 3:
            raise InputError(f"A rate with an error takes 3 times, and there are {len(index)}.")
        names, design = self._design(step, years, days)
        level = values.mean()
        noise = fit_noise(self.noise, index, design, values - level)
        white = decorrelate(noise, index, np.column_stack([design, values - level]))[0]
        triangle = np.linalg.qr(white, mode="r")
        root = np.linalg.inv(triangle[:-1, :-1])
        terms, freedom = root @ triangle[:-1, -1], len(index) - design.shape[1]
        variance = float(triangle[-1, -1] ** 2 / freedom)
        covariance = variance * widening(noise, freedom) ** 2 * root @ root.T
        cycles = {}
        for place, name in enumerate(names):
            pair = slice(2 + 2 * place, 4 + 2 * place)
            size = float(np.hypot(*terms[pair]))
            along = terms[pair] / size if size else np.eye(2)[0]
            cycles[name] = size, float(np.sqrt(along @ covariance[pair, pair] @ along))
        return TrendFit(
            step,
            index,
            sample,
            times[np.unique(sample, return_index=True)[1]],
            values,
            design @ terms + level,
            white[:, -1] - white[:, :-1] @ terms,
            replace(noise, variance=variance),
            float(terms[1]),
            float(np.sqrt(covariance[1, 1])),
            cycles,
        )

    def _design(self, step: float, years: Array, days: Array) -> tuple[list[str], Array]:
        """A cycle that the samples cannot tell from the rest is left out."""
        columns = [np.ones(len(years)), years - years.mean()]
        names: list[str] = []
        wanted = {"auto": list(PERIODS), "none": [], "semiannual": ["annual", "semiannual"]}
        for name in wanted.get(self.cycles, [self.cycles]):
            period = PERIODS[name]
            is_seen = np.ptp(years) >= 1.5 * max(period, name != "daily") and step < 100 * period
            if self.cycles == "auto" and not (is_seen and len(years) >= 4 * (len(columns) + 2)):
                continue
            turns = 2 * np.pi * (days if name == "daily" else years % 1 / period)
            trial = np.column_stack([*columns, np.cos(turns), np.sin(turns)])
            sizes = np.abs(np.diag(np.linalg.qr(trial, mode="r")))[len(columns) :]
            if len(years) > trial.shape[1] and sizes.min() > 0.05 * np.sqrt(len(years)):
                columns, names = list(trial.T), [*names, name]
        return names, np.column_stack(columns)


def widening(noise: Arma, freedom: int) -> float:
    """Student's t over the normal's, so that 1.96 errors cover 95 % with estimated noise."""
    degrees = min(max(freedom_of_errors(noise, freedom), _FEWEST_DEGREES), freedom)
    return float(stats.t.isf(0.025, degrees) / Z_95)


def lattice(times: Array) -> tuple[float, Array, Array]:
    """The usual step in days, each sample's place in steps, and each row's sample.

    Pauses are rounded one by one, so that months and jitter do not add up to a gap. Rows less
    than half a step apart are one sample.
    """
    distinct, row = np.unique(times, return_inverse=True)
    pauses = np.diff(distinct) / DAY
    step = float(np.median(pauses)) if len(pauses) else 1.0
    shorter = pauses[(pauses > 0.25 * step) & (pauses < 0.6 * step)]
    step = float(np.median(shorter)) if len(shorter) > max(len(pauses) / 5, 10) else step
    counts = np.minimum(np.round(pauses / step), 10_000).astype(int)
    index, sample = np.unique(
        np.append(0, np.cumsum(np.maximum(counts, len(pauses) < 12))), return_inverse=True
    )
    return step, index, sample[row]
