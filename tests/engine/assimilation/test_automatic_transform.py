"""Readings at and below zero, and the transform that "auto" then takes."""

import numpy as np
import pytest
from scipy.stats import boxcox_llf, norm

from isofield.engine import Locations, Observations
from isofield.engine.assimilation.increments import likeliest_transform


@pytest.mark.parametrize(("lowest", "expected"), [(0.5, "log"), (0.0, "sqrt"), (-1.0, "log")])
def test_zeros_are_kept_and_two_negative_readings_do_not_rule_out_a_transform(lowest, expected):
    random = np.random.default_rng(0)
    values = np.exp(random.normal(3, 0.8, 2000))
    values[:2] = lowest
    observations = Observations(Locations(*random.uniform(0, 1000, (2, 2000))), values)
    assert likeliest_transform("auto", observations, np.arange(2000) // 50) == expected


def chosen(values):
    observations = Observations(Locations(np.arange(len(values)), 0), values)
    return likeliest_transform("auto", observations, np.zeros(len(values), int))


@pytest.mark.parametrize("unit", [1, 1e-10])
@pytest.mark.parametrize(("spread", "expected"), [(0.5, "none"), (0.78, "log")])
def test_in_any_unit_only_a_clear_gain_in_likelihood_brings_a_transform(spread, expected, unit):
    values = np.exp(spread * norm.ppf((np.arange(20) + 0.5) / 20))
    gain = 2 * (boxcox_llf(0, values) - boxcox_llf(1, values))
    assert 0 < gain < 6 if expected == "none" else 9 < gain < 14
    assert chosen(unit * values) == expected


def test_the_scatter_about_each_times_level_decides_and_not_the_levels_skewness():
    random = np.random.default_rng(1)
    step = np.arange(600) // 30
    values = 100 * np.linspace(0.01, 1, 20)[step] ** 0.5 * np.exp(random.normal(0, 0.03, 600))
    observations = Observations(Locations(np.arange(600) % 30, 0), values)
    assert likeliest_transform("auto", observations, step) == "log"
    assert chosen(values) == "none"
