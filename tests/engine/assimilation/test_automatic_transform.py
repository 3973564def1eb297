"""Readings at and below zero, and the transform that "auto" then takes."""

import numpy as np
import pytest

from isofield.engine import Locations, Observations
from isofield.engine.assimilation.increments import likeliest_transform


@pytest.mark.parametrize(("lowest", "expected"), [(0.5, "log"), (0.0, "sqrt"), (-1.0, "log")])
def test_zeros_are_kept_and_two_negative_readings_do_not_rule_out_a_transform(lowest, expected):
    random = np.random.default_rng(0)
    values = np.exp(random.normal(3, 0.8, 2000))
    values[:2] = lowest
    observations = Observations(Locations(*random.uniform(0, 1000, (2, 2000))), values)
    assert likeliest_transform("auto", observations, np.arange(2000) // 50) == expected
