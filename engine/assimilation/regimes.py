"""An observation error for each regime: a street's station is noisier than a field's."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Callable

import numpy as np

from ..core.arrays import Array
from ..core.observations import Locations, Observations
from ..covariance.specification import CovarianceModel
from ..kriging.collocated_field import CollocatedField, fitted_covariances

_FEWEST_IN_A_REGIME = 8
_ROUNDS = 2


def noisier(observations: Observations, extra: Mapping[str, float]) -> Observations:
    """With the variance that each regime has beyond the nugget."""
    of = noise_by_regime(extra)
    if of is None:
        return observations
    return Observations(
        observations.locations, observations.values, sd=np.sqrt(of(observations.locations))
    )


def noise_by_regime(extra: Mapping[str, float]) -> Callable[[Locations], Array] | None:
    """A place of no known regime gets the regimes' mean."""

    def at(locations: Locations) -> Array:
        usual, regimes = float(np.mean(list(extra.values()))), locations.regime
        if regimes is None:
            return np.full(len(locations), usual)
        return np.array([extra.get(name, usual) for name in regimes.tolist()])

    return at if extra else None


def usual_noise(observations: Observations) -> float:
    return 0.0 if observations.sd is None else float(np.median(observations.sd**2))


def with_regime_noise(
    samples: Sequence[Observations],
    stated: CovarianceModel,
    fit: Callable[[Sequence[Observations]], list[CollocatedField]],
) -> tuple[list[CollocatedField], dict[str, float]]:
    """Each round is a step of Fisher's scoring on the regimes' leave-one-out residuals."""
    extra: dict[str, float] = {}
    fields = fit(samples)
    if (
        samples[0].locations.regime is None
        or samples[0].sd is not None
        or stated.nugget is not None
    ):
        return fields, extra
    regimes = np.concatenate([each.locations.regime for each in samples])
    for _ in range(_ROUNDS):
        scores = [field.cross_validate() for field in fields]
        z, sd = np.hstack([[each.z, each.sd] for each in scores])
        nugget = sum(weight * each.nugget for weight, each in fitted_covariances(fields[0]))
        noise = {}
        for name in sorted(set(regimes.tolist())):
            rows = np.isfinite(z) & (sd > 0) & (regimes == name)
            if rows.sum() >= _FEWEST_IN_A_REGIME:
                precision, now = sd[rows] ** -2.0, nugget + extra.get(name, 0.0)
                change = precision @ (z[rows] ** 2 - 1) / (precision @ precision)
                noise[name] = max(now + change, now / 10)
        if len(noise) < 2:
            break
        extra = {name: each - min(noise.values()) for name, each in noise.items()}
        fields = fit([noisier(each, extra) for each in samples])
    return fields, extra
