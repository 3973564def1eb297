import numpy as np
import pytest

from isofield.engine import ClassEffects, InputError, Locations, Observations


def stations(effects, counts, noise):
    random = np.random.default_rng(0)
    use = np.repeat(np.arange(len(counts)), counts)
    x, y = random.uniform(0, 1000, (2, len(use)))
    values = np.sin(x / 300) + np.array(effects)[use] + random.normal(0, noise, len(use))
    return Observations(Locations(x, y, covariates={"use": 10 * use}), values)


def test_effects_are_found_and_an_unseen_class_is_as_uncertain_as_classes_differ():
    classes = ClassEffects(stations([0, 5, -3, 1], [40, 30, 20, 10], 0.2), ["use"])
    effects = classes.tables["use"].effects
    np.testing.assert_allclose(effects - effects[0], [0, 5, -3, 1], atol=0.2)
    sd = np.sqrt(classes.variance(Locations([0, 0], 0, covariates={"use": [10, 99]})))
    assert sd[0] < 0.1 and 2.5 < sd[1] < 6


def test_a_rare_class_is_drawn_towards_the_mean():
    given = stations([0.5, -0.5, 0.4, -0.4, 0], [60, 60, 60, 60, 1], 1.0)
    given.values[-1] += 3
    table = ClassEffects(given, ["use"]).tables["use"]
    own = given.values - np.sin(given.locations.x / 300)
    assert 0 < table.effects[-1] < 0.7 * (own[-1] - own.mean())
    assert table.sd[-1] > 3 * table.sd[0]


def test_a_measurement_is_no_set_of_classes():
    with pytest.raises(InputError, match="no set of classes"):
        ClassEffects(stations(np.zeros(50), np.ones(50, int), 1.0), ["use"])
