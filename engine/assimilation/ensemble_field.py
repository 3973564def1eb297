"""One time's analysis of an ensemble."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Array, scatter
from ..core.language import tr
from ..core.observations import Locations, Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Prediction, Validation
from ..fields.field import Field
from ..kriging.estimation.pooling import variance_ratio
from ..kriging.solvers.dense import DenseSolver
from ..kriging.solvers.problem import prior_variance

if TYPE_CHECKING:
    from .ensemble import PreparedEnsemble


class EnsembleField(Field):
    """One time's analysis of an ensemble. `EnsembleAnalysis.fit_series` yields it.

    The places to predict at need the members' values at that time as their `covariates`.

    Examples
    --------
    >>> import numpy as np
    >>> from isofield.engine import EnsembleAnalysis, Locations, Observations, Series
    >>> x = np.linspace(0, 1000, 12)
    >>> places = Locations(x, 0 * x, covariates={"a": 1.0, "b": 2.0, "c": 3.0})
    >>> series = Series(Observations(places, np.sin(x / 300)), ["2024-05-01"] * 12)
    >>> ((time, field),) = EnsembleAnalysis(["a", "b", "c"]).fit_series(series)
    >>> print(field.predict_forecast(places[:1]).estimate.tolist())
    [2.0]
    """

    def __init__(
        self,
        prepared: PreparedEnsemble,
        observations: Observations,
        solver: DenseSolver | None,
        may_rescale: bool,
    ) -> None:
        self._prepared = prepared
        self._observations = observations
        self._solver = solver
        self._usual_bias = prepared.usual_bias(len(observations))
        self._scale = 1.0
        if solver is not None and may_rescale:
            self._scale = variance_ratio(np.nan_to_num(self.cross_validate().z))

    @property
    def _station_locations(self) -> Locations:
        return self._observations.locations if self._solver else self._prepared.network

    def predict(
        self, locations: Locations, *, errors: bool = True, progress: Progress = NO_PROGRESS
    ) -> Prediction:
        """Give the analysis: the members' mean, corrected by this time's stations.

        Parameters
        ----------
        locations : Locations
        errors : bool, default True
            If False the standard errors may be NaN, which is faster.
        progress : Progress, optional

        Returns
        -------
        Prediction
        """
        if self._solver is None:
            return self._forecast(locations, self._usual_bias)
        sites, background, usable = self._prepared.sites(locations)
        mean, variance, _ = self._solver.solve([sites], errors, progress)
        return self._as_prediction(background + self._usual_bias + mean, variance, usable)

    def predict_forecast(
        self, locations: Locations, *, progress: Progress = NO_PROGRESS
    ) -> Prediction:
        """Give the members' mean, and its error as the stations have shown it.

        Parameters
        ----------
        locations : Locations
        progress : Progress, optional

        Returns
        -------
        Prediction
        """
        return self._forecast(locations, 0.0)

    def forecast_covariance(self, locations: Locations, station: Locations) -> Array:
        """Give the covariance of the forecast's error at some places with that at one.

        Parameters
        ----------
        locations : Locations
        station : Locations
            One place.

        Returns
        -------
        ndarray
            In the values' unit squared. A reading there would correct each place in proportion.
        """
        sites, _, usable = self._prepared.sites(locations)
        between = self._prepared.covariance.between(sites, self._prepared.sites(station)[0])
        return scatter(
            self._scale * between[:, 0] if between.size else np.full(len(sites), np.nan), usable
        )

    def cross_validate(self, *, progress: Progress = NO_PROGRESS) -> Validation:
        """Leave each of this time's stations out in turn.

        Parameters
        ----------
        progress : Progress, optional

        Returns
        -------
        Validation
        """
        observed = self._observations.values.copy()
        if self._solver is None:
            return Validation(observed, observed, observed)
        estimate, variance = self._solver.leave_one_out(progress)
        offset = observed - self._solver.problem.values
        sd = np.sqrt(self._scale * variance)
        return self._scores_within_kind(Validation(observed, offset + estimate, sd))

    def baselines(self) -> dict[str, Array]:
        """Give a simpler estimate of the observations, to compare `cross_validate` with.

        Returns
        -------
        dict of str to ndarray
            "background", the members' mean.
        """
        return {"background": self._prepared.sites(self._observations.locations)[1]}

    def describe(self) -> list[tuple[str, str]]:
        """Say what errors were found.

        Returns
        -------
        list of (str, str)
            Labels and texts for people to read.
        """
        errors = self._prepared.errors
        return [
            (tr("Model"), tr("an ensemble of runs")),
            (tr("Factor on the ensemble's variance"), f"{errors.inflation:.3g}"),
            (tr("Localisation radius"), f"{errors.radius:.4g}"),
            (tr("Error that all members share"), f"{math.sqrt(errors.sill):.3g}"),
            (tr("Error of an observation"), f"{math.sqrt(errors.nugget):.3g}"),
        ]

    def _forecast(self, locations: Locations, bias: float) -> Prediction:
        sites, background, usable = self._prepared.sites(locations)
        variance = prior_variance(self._prepared.covariance, [sites]) + self._prepared.bias_variance
        # What is left in of the usual bias is an error too, which no time rescales.
        variance += (self._prepared.bias - bias) ** 2 / self._scale
        return self._as_prediction(background + bias, variance, usable)

    def _as_prediction(self, estimate: Array, variance: Array, usable: Array) -> Prediction:
        sd = np.sqrt(self._scale * variance)
        noise = self._prepared.errors.nugget + self._prepared.typical_noise
        sd_obs = np.sqrt(self._scale * (variance + noise))
        columns = (scatter(column, usable) for column in (estimate, sd, sd_obs))
        return self._within_kind(Prediction(*columns))
