"""Which benchmarks have kept their height. Arrays are epochs by benchmarks, NaN where absent."""

from __future__ import annotations

import numpy as np
from scipy import stats

from ...core.arrays import Array, spread_sample

# In square millimetres, for a benchmark that is the datum and so has no error.
_LEAST_VARIANCE = 1e-8


def chance_if_stable(heights: Array, variances: Array, years: Array, freedom: float) -> Array:
    """The p-value of a steady rate, or of the scatter about it. NaN from a single epoch."""
    seen = np.isfinite(heights)
    counts = seen.sum(axis=0)
    weights = np.where(seen, 1 / np.maximum(variances, _LEAST_VARIANCE), 0.0)
    total = np.maximum(weights.sum(axis=0), 1e-300)
    heights = np.where(seen, heights, 0.0)
    heights = heights - (weights * heights).sum(axis=0) / total
    times = years[:, None] - years @ weights / total
    spread = np.maximum((weights * times**2).sum(axis=0), 1e-300)
    steady = (weights * times * heights).sum(axis=0) ** 2 / spread
    left = np.maximum(counts - 2, 1)
    scatter = np.maximum((weights * heights**2).sum(axis=0) - steady, 0.0) / left
    chance = stats.f.sf(steady, 1, freedom)
    both = np.minimum(chance / 0.8, stats.f.sf(scatter, left, freedom) / 0.2)
    return np.where(counts < 2, np.nan, np.where(counts > 2, both, chance))


def tightest_group(heights: Array, variances: Array, years: Array, freedom: float) -> Array:
    """The benchmarks that keep their height against the one that has most such company.

    All are of one connected part. Differences between two need no datum.
    """
    count = heights.shape[1]
    sample = spread_sample(count, 400)

    def chances(seed: int, others: Array) -> Array:
        apart = heights[:, others] - heights[:, [seed]]
        spread = variances[:, others] + variances[:, [seed]]
        return np.nan_to_num(chance_if_stable(apart, spread, years, freedom)).clip(0, 1)

    # Of equals the one that sinks least, as ground sinks more often than it rises.
    rise = np.nansum(np.diff(heights, axis=0), axis=0)
    seeds = sample[spread_sample(len(sample), 150)]
    best = max(seeds, key=lambda seed: (round(np.sqrt(chances(seed, sample)).sum(), 3), rise[seed]))
    return chances(best, np.arange(count)) > 0.05
