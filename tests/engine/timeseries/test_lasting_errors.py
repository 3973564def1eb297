"""How errors that last enter a mean and a count of days, one ingredient at a time."""

import numpy as np
import pytest
from scipy.signal import lfilter

from isofield.engine import Indicators, LastingErrors, Progress

QUIET = Progress().quiet()
START = np.datetime64("2005-01-01T00")


def stated(name, maps, sd, lasting, hours=24):
    times = START + hours * np.arange(len(maps))
    quantities = [name, f"{name}_error"]
    found = Indicators().compute(
        times, maps, quantities=quantities, errors=sd, lasting=lasting, progress=QUIET
    )
    return [float(found[each]) for each in quantities]


@pytest.mark.parametrize(("share", "memory"), [(0, 1), (0, 9), (0.03, 4), (0.6, 9), (1, 1)])
def test_a_means_error_is_the_mean_of_the_dense_covariance(share, memory):
    steps = np.arange(730)
    sd = 5 + 3 * np.sin(steps / 58)
    passing = ((memory - 1) / (memory + 1)) ** np.abs(steps[:, None] - steps)
    covariance = np.outer(sd, sd) * (share + (1 - share) * passing)
    error = stated("mean", np.full(730, 30.0), sd, LastingErrors(share, memory))[1]
    assert error == pytest.approx(np.sqrt(covariance.mean()), rel=0.01)


def test_a_series_within_the_memory_has_the_error_of_one_step():
    lasting = LastingErrors(0.2, memory=50)
    assert stated("mean", np.full(10, 30.0), np.full(10, 3.0), lasting)[1] == pytest.approx(3)


def test_a_local_variance_adds_to_that_of_the_map():
    lasting = LastingErrors(0, local_variance=16)
    assert stated("mean", np.full(100, 30.0), np.full(100, 3.0), lasting)[1] == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("share", "days", "hours"), [(0, 1, 24), (0, 6, 24), (0.05, 6, 24), (0.6, 3, 24), (0, 4, 1)]
)
def test_a_counts_error_is_that_of_errors_which_hold_for_as_long_as_the_memory(share, days, hours):
    random = np.random.default_rng(0)
    spells, steps = 360 // days, days * 24 // hours
    maps, sd = random.normal(48, 8, spells), random.uniform(4, 8, spells)
    misses = share**0.5 * random.normal(size=(8000, 1))
    misses = sd * (misses + (1 - share) ** 0.5 * random.normal(size=(8000, spells)))
    true = days * np.sum(maps + misses > 50, axis=1)
    lasting = LastingErrors(share, memory=steps)
    count, error = stated("days", maps.repeat(steps), sd.repeat(steps), lasting, hours)
    assert error == pytest.approx(np.sqrt(np.mean((true - count) ** 2)), rel=0.03)


@pytest.mark.parametrize("share", [0, 0.3])
def test_errors_that_pass_within_hours_average_out_of_a_days_mean(share):
    random = np.random.default_rng(0)
    maps = random.normal(48, 8, 120)
    passing = random.normal(size=(4000, 120, 8)).mean(axis=2)
    misses = 6 * (share**0.5 * random.normal(size=(4000, 1)) + (1 - share) ** 0.5 * passing)
    true = np.sum(maps + misses > 50, axis=1)
    lasting = LastingErrors(share, memory=3)
    count, error = stated("days", maps.repeat(24), np.full(120 * 24, 6.0), lasting, 1)
    assert error == pytest.approx(np.sqrt(np.mean((true - count) ** 2)), rel=0.1)


@pytest.mark.parametrize(("share", "persistence"), [(0, 0.7), (0.4, 0), (0.2, 0.6)])
def test_share_memory_and_local_variance_are_found_from_residuals(share, persistence):
    random = np.random.default_rng(0)
    white = random.normal(size=(1500, 250)) * np.sqrt(1 - persistence**2)
    passing = lfilter([1], [1, -persistence], white)[:, 50:]
    misses = 5 * (share**0.5 * random.normal(size=(1500, 1)) + (1 - share) ** 0.5 * passing)
    found = LastingErrors.from_residuals(np.indices(misses.shape)[0].ravel(), misses, 5.0, 3.0)
    assert found.share == pytest.approx(share, rel=0.1, abs=0.005)
    assert found.memory == pytest.approx((1 + persistence) / (1 - persistence), rel=0.08)
    assert found.local_variance == pytest.approx(16)
