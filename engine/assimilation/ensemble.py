"""The analysis of an ensemble of model runs, which gives the background and its covariance."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..core.checks import require_instance
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.series import Series
from ..core.times import as_instants
from ..fields.method import each_time
from .analyser import NO_TIME
from .ensemble_field import (
    EnsembleField,
    EnsembleSettings,
    PreparedEnsemble,
)


@dataclass(frozen=True)
class EnsembleAnalysis(EnsembleSettings):
    """The Kalman filter's update, for a model that you have run several times.

    The members' mean is the background. Their scatter gives its error's covariance, so corrections
    follow the day's fronts and plumes. The analysis does not feed back into the model.

    Parameters
    ----------
    members : sequence of str
        Three or more of the locations' `covariates`, each of which holds one run's values.
    radius : float, optional
        In metres: the distance at which the ensemble's covariances are tapered to 0.
    nugget : float, optional
        The variance of an observation's error, beside its `sd`.
    kind : {"auto", "any", "amount", "percentage", "binary"}, default "auto"
        As in `Collocation`, but the field is only cut off at the bounds.

    Notes
    -----
    With X the members less their mean, over the root of their number less 1::

        B = inflation × XX' × taper(distance) + sill × exp(-distance / range)

    The second part is for errors that all members share. What is not given is estimated by
    likelihood from up to 20 times. Each time has its own bias, and its own scale on the errors.

    References
    ----------
    Flemming (2003); see `OptimalInterpolation`.

    Examples
    --------
    The runs differ in how steep the field is. The stations say that it is as steep as the steepest.

    >>> import numpy as np
    >>> from isofield.engine import EnsembleAnalysis, Locations, Observations, Series
    >>> def places(x):
    ...     return Locations(x, 0 * x, covariates={f"run {n}": n * x / 1000 for n in (1, 2, 3)})
    >>> x = np.linspace(0, 1000, 12)
    >>> series = Series(Observations(places(x), 3 * x / 1000), ["2024-05-01"] * 12)
    >>> method = EnsembleAnalysis(["run 1", "run 2", "run 3"], radius=1e6)
    >>> for time, field in method.fit_series(series):
    ...     print(field.predict(places(np.array([2000.0]))).estimate.round(1).tolist())
    [6.0]
    """

    def fit(self, observations: Observations, *, progress: Progress = NO_PROGRESS) -> EnsembleField:
        """Analyse the observations of one time.

        Parameters
        ----------
        observations : Observations
            With each member's value at each station. They are copied.
        progress : Progress, optional

        Returns
        -------
        EnsembleField
        """
        require_instance("observations", observations, Observations)
        series = Series(observations, np.full(len(observations), NO_TIME))
        return PreparedEnsemble(self, series, progress).analyse(NO_TIME, progress)

    def fit_series(
        self, series: Series, *, times: ArrayLike | None = None, progress: Progress = NO_PROGRESS
    ) -> Iterator[tuple[np.datetime64, EnsembleField]]:
        """Analyse each time of a series in turn.

        Parameters
        ----------
        series : Series
            With each member's value at each row's place and time. It is copied.
        times : array_like, optional
            Times that get a field even if the series has no observations then.
        progress : Progress, optional

        Returns
        -------
        iterator of (numpy.datetime64, EnsembleField)
        """
        prepared = PreparedEnsemble(self, series, progress)
        steps = prepared.times if times is None else np.union1d(prepared.times, as_instants(times))
        return each_time(steps, prepared.analyse, progress)
