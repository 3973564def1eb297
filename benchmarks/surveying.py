"""Simulated surveys and GNSS series: how often wrong control is named, and whether rates hold."""

from __future__ import annotations

import numpy as np
from scipy import signal

from isofield.engine import Benchmarks, Progress, TrendModel, adjust_levelling
from isofield.engine.core.arrays import Array
from isofield.engine.core.results import Z_95

from .tables import show

_QUIET = Progress().quiet()


def named_control(
    random: np.random.Generator, count: int, control_sd: float, error: float, is_stated: bool
) -> list[str]:
    """A grid of 5 × 5 benchmarks, whose control '0' is wrong by `error` standard deviations.

    That is the control's own, if it is weighted, and else that of its levelled height.
    """
    numbers = np.arange(25).reshape(5, 5)
    start = np.append(numbers[:-1], numbers[:, :-1])
    end = np.append(numbers[1:], numbers[:, 1:])
    control = [0, 24, 4, 20, 12, 2][:count]
    design = np.eye(25)[end] - np.eye(25)[start]
    unknown = np.setdiff1d(numbers, control[1:])
    levelled_sd = np.sqrt(0.2 * np.linalg.inv((design.T @ design)[np.ix_(unknown, unknown)])[0, 0])
    truth = random.uniform(100, 103, 25)
    given = truth + control_sd * random.normal(size=25) / 1000
    if error:
        given[0] = truth[0] + error * (control_sd or levelled_sd) / 1000
    roles = np.where(np.isin(numbers.ravel(), control), "weighted" if control_sd else "fixed", "")
    return adjust_levelling(
        start,
        end,
        design @ truth + np.sqrt(0.2) * random.normal(size=len(start)) / 1000,
        benchmarks=Benchmarks(numbers, heights=given, roles=roles, height_sd=control_sd),
        lengths=200,
        sd_per_km=1 if is_stated else None,
        progress=_QUIET,
    ).moved_control


def control(draws: int = 500) -> None:
    random = np.random.default_rng(0)
    rows = []
    for name, sd, is_stated in (
        ("Fixed", 0, False),
        ("Fixed, errors stated", 0, True),
        ("Weighted, 3 mm", 3, True),
    ):
        for count in (3, 4, 6):
            wrong = [named_control(random, count, sd, 5, is_stated) for _ in range(draws)]
            sound = [named_control(random, count, sd, 0, is_stated) for _ in range(draws)]
            shares = (np.mean(["0" in each for each in wrong]), np.mean(list(map(bool, sound))))
            rows.append([name, count, *(f"{share:.1%}" for share in shares)])
    show(["Control", "Heights", "The wrong one is named", "Any is named, with none wrong"], rows)


def flicker(count: int, random: np.random.Generator) -> Array:
    """White noise of variance 1, summed to the order of one half."""
    lags = np.arange(1, count)
    response = np.cumprod(np.append(1.0, (lags - 0.5) / lags))
    return np.asarray(signal.fftconvolve(random.normal(size=count), response)[:count])


def rates(draws: int = 120) -> None:
    random = np.random.default_rng(1)
    rows = []
    for count, days, size, steps in (
        (2000, 1, 0.0, 0),
        (2000, 1, 0.5, 0),
        (2000, 1, 0.5, 2),
        (2000, 1, 1.5, 2),
        (300, 6, 0.7, 0),
        (300, 6, 0.7, 1),
        (60, 30, 0.7, 1),
    ):
        years = 2010 + np.arange(count) * days / 365.25
        fits = []
        for _ in range(draws):
            values = random.normal(size=count) + size * flicker(count, random)
            for start in random.integers(count // 10, count - count // 10, steps):
                values[start:] += random.choice([-1, 1]) * random.uniform(2, 12)
            fits.append(TrendModel().fit(years, values, progress=_QUIET))
        covered = np.mean([abs(fit.rate) < Z_95 * fit.rate_sd for fit in fits])
        found = np.mean([len(fit.steps) for fit in fits])
        rows.append([f"{count:,}, every {days} d", size, steps, f"{found:.2f}", f"{covered:.1%}"])
    show(["Values", "Flicker", "Steps", "Steps found", "Rate covered"], rows)
