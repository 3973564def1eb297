"""The errors of classes' effects, against the analysis of variance and against draws."""

import numpy as np
import pytest

from isofield.engine import ClassEffects, Locations, Observations


def fitted(values, random, **codes):
    places = Locations(*random.uniform(0, 1000, (2, len(values))), covariates=codes)
    return ClassEffects(Observations(places, values), list(codes))


def variance(classes, **codes):
    count = len(next(iter(codes.values())))
    return classes.variance(Locations(np.zeros(count), 0, covariates=codes))


@pytest.mark.parametrize("noise", [0.02, 50.0])
def test_a_clear_class_has_the_variance_of_its_mean_less_that_of_all(noise):
    random = np.random.default_rng(0)
    counts = np.array([80, 40, 20, 10])
    use = np.repeat(np.arange(4), counts)
    errors = random.normal(0, noise, 150)
    classes = fitted(noise * np.array([0, 9, -8, 4])[use] + errors, random, use=use)
    within = errors - (np.bincount(use, errors) / counts)[use]
    expected = within @ within / 146 * (1 / counts - 1 / 150)
    np.testing.assert_allclose(variance(classes, use=np.arange(4)), expected, rtol=0.1)
    np.testing.assert_allclose(classes.tables["use"].sd ** 2, expected, rtol=0.1)


def test_the_variances_of_two_sets_of_classes_add_up():
    random = np.random.default_rng(1)
    use, soil, _ = np.indices((3, 2, 25)).reshape(3, -1)
    errors = random.normal(0, 20, 150)
    classes = fitted(200 * use - 300 * soil + errors, random, use=use, soil=soil)
    expected = errors.var() * (1 / 50 + 1 / 75 - 2 / 150)
    assert variance(classes, use=[1], soil=[0])[0] == pytest.approx(expected, rel=0.1)


def test_weak_effects_and_unseen_ones_are_missed_by_as_much_as_is_said():
    """Three stations say as much of their class as the classes' spread does."""
    random = np.random.default_rng(2)
    use = np.repeat(np.arange(50), 3)
    seen, unseen = [], []
    for _ in range(6):
        effects = random.normal(0, 10, 50)
        classes = fitted(effects[use] + random.normal(0, 17, 150), random, use=use)
        misses = classes.tables["use"].effects - effects
        seen.append([misses.var(), variance(classes, use=np.arange(50)).mean()])
        unseen.append(variance(classes, use=[99])[0])
    assert np.divide(*np.mean(seen, axis=0)) == pytest.approx(1, abs=0.2)
    assert np.mean(unseen) == pytest.approx(100, rel=0.25)
