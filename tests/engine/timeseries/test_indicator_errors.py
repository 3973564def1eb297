import numpy as np
import pytest
from scipy.signal import lfilter

from isofield.engine import Indicators, LastingErrors


def test_the_errors_are_those_of_a_simulated_truth():
    random = np.random.default_rng(0)
    days = np.datetime64("2005-01-01") + np.arange(365)
    passing = lfilter([0.75**0.5], [1, -0.5], random.normal(size=(365, 2000)), axis=0)
    sd = random.uniform(3, 7, (365, 1)) + 0 * passing
    misses = sd * (0.3**0.5 * random.normal(size=2000) + 0.7**0.5 * passing)
    maps = random.normal(35, 10, (365, 1)) + 0 * passing
    lasting = LastingErrors.from_residuals(np.indices(sd.shape)[1], misses, sd)
    assert (lasting.share, lasting.memory) == pytest.approx((0.3, 3), rel=0.15)
    wanted = ["mean", "days", "mean_error", "days_error"]
    found = Indicators().compute(days, maps, quantities=wanted, errors=sd, lasting=lasting)
    true = Indicators().compute(days, maps + misses)
    for name in ("mean", "days"):
        z = (found[name] - true[name]) / found[f"{name}_error"]
        assert np.sqrt(np.mean(z**2)) == pytest.approx(1, abs=0.15)
