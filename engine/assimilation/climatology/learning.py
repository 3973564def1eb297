"""Learns a climatology from a long series."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.arrays import Array
from ...core.checks import require_flag, require_instance
from ...core.errors import InputError, require_choice
from ...core.language import tr
from ...core.observations import with_columns
from ...core.progress import NO_PROGRESS, Progress
from ...core.results import Validation
from ...core.series import Series, groups
from ...fields.checks.stations import check_observations
from ...kriging.settings import TRANSFORM_CHOICES, TransformChoice
from ..increments import increments_of, with_steady_covariates
from ..mean_field import station_means
from .anomalies import Anomalies
from .climatology import Climatology
from .cycles import bias_classes
from .estimation import cross_validate_model, fit_correlations, fit_variances
from .evaluation import ModelEvaluation, evaluate_model
from .likelihood import projected_precision
from .model import ClimatologyModel
from .network import StationNetwork, largest_regimes
from .pairs import ESTIMATORS, Estimator, pair_covariances
from .parameters import MODEL_CHOICES, ClimatologyParameters, ModelChoice
from .tables import ErrorTables
from .time_classes import TimeClasses


class ClimatologyFit(Climatology):
    """A `Climatology` that has just been learnt, with its scores and tables.

    `save` keeps the climatology alone.

    Attributes
    ----------
    scores : dict of str to Validation
        For each of `models`, the anomalies of stations that were left out, at a sample of the
        times, in transformed units.
    station_rows : list of ndarray
        For each of `stations`, its rows in the series. Stations with too few times have no entry.
    eigenvector_shares : ndarray
        Each eigenvector's share of the signal's variance.

    References
    ----------
    Flemming (2003); see `OptimalInterpolation`.

    Examples
    --------
    >>> import numpy as np
    >>> from isofield.engine import Locations, Observations, Series, learn_climatology
    >>> random = np.random.default_rng(0)
    >>> x, y = random.uniform(0, 50_000, (2, 12))
    >>> day, station = np.indices((40, 12)).reshape(2, -1)
    >>> values = np.sin(x[station] / 20_000 + day) + random.normal(0, 0.2, 480)
    >>> rows = Observations(Locations(x[station], y[station]), values)
    >>> climatology = learn_climatology(Series(rows, np.datetime64("2024-01-01") + day))
    >>> print(climatology.station_rows[1][:3].tolist(), list(climatology.scores))
    [1, 13, 25] ['a', 'c']
    """

    def __init__(
        self,
        parameters: ClimatologyParameters,
        anomalies: Anomalies,
        estimator: Estimator,
        scores: dict[str, Validation],
        eigenvector_shares: Array,
        precision: Array,
    ) -> None:
        super().__init__(parameters)
        self._anomalies = anomalies
        self._precision = precision
        self._estimator: Estimator = estimator
        self.scores = scores
        self.station_rows = [
            anomalies.rows[rows] for rows in groups(anomalies.panel.station, len(self.stations))
        ]
        self.eigenvector_shares = eigenvector_shares

    def station_table(self) -> dict[str, Array]:
        """Tabulate each station's bias and error, under the best model.

        Returns
        -------
        dict of str to ndarray
            With a row for each of `stations`. "n" counts its values. "bias" is its mean of
            observation less background, or without a background its mean. "obs_sd" is its
            observations' error and "total_sd" their whole scatter, all in the unit of the values.
            "noise_ratio" is the error's share of the variance. "vector_1" and so on are the
            eigenvectors.
        """
        anomalies = self._anomalies
        network = self._parameters.network
        structure = self._parameters.structure(self._parameters.best_model, None)
        model = ClimatologyModel(network, self._parameters.best_model, structure)
        everyone = np.arange(len(network.stations))
        noise = model.extra_noise(network.stations, everyone) + model.covariance.nugget
        untransformed = increments_of(anomalies.panel.series.observations, "none").values
        total_variance = np.nanvar(anomalies.as_table(untransformed), axis=0)
        # The bias's own cycles are part of the whole scatter.
        of_cycles = anomalies.cycles.weights_at(anomalies.panel.times) @ anomalies.cycles.patterns.T
        noise_ratio = noise / np.maximum(np.nanvar(anomalies.table + of_cycles, axis=0), noise)
        columns = {
            "n": np.isfinite(anomalies.table).sum(axis=0),
            "bias": station_means(anomalies.panel, untransformed)[0],
            "obs_sd": np.sqrt(total_variance * noise_ratio),
            "total_sd": np.sqrt(total_variance),
            "noise_ratio": noise_ratio,
        }
        for number, vector in enumerate(network.eigenvectors.T, start=1):
            columns[f"vector_{number}"] = vector.copy()
        return columns

    def time_table(self) -> dict[str, Array]:
        """Tabulate each station's bias and error by season and hour.

        Returns
        -------
        dict of str to ndarray
            "station" is an index of `stations`, and "when" names the times. "n", "bias", "obs_sd"
            and "total_sd" are as in `station_table`, and NaN with under 10 values.
        """
        return self._error_tables().by_station(bias_classes(self._anomalies.panel.times))

    def regime_table(self) -> dict[str, Array]:
        """Tabulate the medians of the stations' biases and errors by regime, hour and month.

        Returns
        -------
        dict of str to ndarray
            "regime" is a name or "all". "by" is "all", "hour" or "month", and "number" says which.
            "stations" counts those that have "bias", "obs_sd" and "total_sd" then.
        """
        return self._error_tables().by_regime()

    def evaluate(self, *, progress: Progress = NO_PROGRESS) -> ModelEvaluation:
        """Set how the model varies beside how the observations and the increments do.

        Parameters
        ----------
        progress : Progress, optional

        Returns
        -------
        ModelEvaluation
        """
        positions = self._parameters.network.positions
        errors = self.station_table()["obs_sd"]
        return evaluate_model(self._anomalies, positions, errors, self._estimator, progress)

    def _error_tables(self) -> ErrorTables:
        return ErrorTables(self._anomalies, self._precision, self.station_table()["obs_sd"])

    def pair_table(
        self, *, by_time: bool = False, progress: Progress = NO_PROGRESS
    ) -> dict[str, Array]:
        """Tabulate the covariance of the filtered series for each pair of stations.

        Parameters
        ----------
        by_time : bool, default False
            Whether rows for each season and block of hours follow those for all times.
        progress : Progress, optional

        Returns
        -------
        dict of str to ndarray
            With a row for each pair that shares 30 times or more. "first" and "second" are indices
            of `stations`, "when" names the times, and "n" counts them. "distance" is in metres,
            and "covariance" in transformed units; "correlation" follows.
        """
        time_classes = self._parameters.time_classes.distinct() if by_time else [None]
        parts = [self._pairs(time_class, progress) for time_class in time_classes]
        return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}

    def _pairs(self, time_class: int | None, progress: Progress) -> dict[str, Array]:
        classes = self._parameters.time_classes
        table = self._anomalies.filtered
        if time_class is not None:
            table = table[classes.of(self._anomalies.panel.times) == time_class]
        covariances, counts = pair_covariances(table, self._estimator, progress)
        first, second = np.nonzero(np.triu(np.isfinite(covariances), 1))
        positions = self._parameters.network.positions
        sd = np.sqrt(np.maximum(np.diag(covariances), 1e-300))
        return {
            "first": first,
            "second": second,
            "when": np.full(len(first), classes.name(time_class), object),
            "n": counts[first, second].astype(int),
            "distance": np.linalg.norm(positions[first] - positions[second], axis=1),
            "covariance": covariances[first, second],
            "correlation": covariances[first, second] / sd[first] / sd[second],
        }


def learn_climatology(
    series: Series,
    *,
    transform: TransformChoice = "auto",
    estimator: Estimator = "classical",
    filtered: bool = True,
    by_time: bool = True,
    model: ModelChoice = "auto",
    progress: Progress = NO_PROGRESS,
) -> ClimatologyFit:
    """Learn from a long series how its stations vary together, and each one's bias and error.

    Parameters
    ----------
    series : Series
        With 8 to 1,000 stations that have 30 times or more; others are left out with a warning.
        Give it the kind of background, elevation and regimes that later analyses will have.
    transform : {"auto", "none", "log", "sqrt"}, default "auto"
        Of the values and the background. "auto" takes the most likely.
    estimator : {"classical", "robust"}, default "classical"
        Of the covariance of two stations. "robust" resists gross errors.
    filtered : bool, default True
        Whether the annual and weekly cycles and AR(2) persistence are taken out before the ranges
        and eigenvectors are fitted.
    by_time : bool, default True
        Whether seasons and blocks of hours get their own variances, and each station its own
        bias and error in them, where the series is long enough.
    model : {"auto", "a", "b", "c"}, default "auto"
        The model that analyses use by default. "auto" takes the one with the least RMSE.
    progress : Progress, optional

    Returns
    -------
    ClimatologyFit
        A `Climatology`, to save or to give to `OptimalInterpolation`.

    Notes
    -----
    Model A is the sum of a Matérn 3/2 and an exponential covariance, anisotropic but the same
    everywhere. Model B
    multiplies each of them by a positive semidefinite matrix of regimes. Model C adds to A up to
    six eigenvectors that each hold 5 % of the variance. All are fitted by restricted likelihood,
    and scaled so that their errors match those at stations left out.

    References
    ----------
    J. Flemming (2003), Anwendung von Optimaler Interpolation und Kalman-Filtertechniken für
    Ausbreitungsrechnungen mit dem chemischen Transportmodell REM/CALGRID. Freie Universität Berlin.

    Examples
    --------
    Twelve stations measure a passing wave for 40 days. The first reads 5 too high.

    >>> import numpy as np
    >>> from isofield.engine import Locations, Observations, Series, learn_climatology
    >>> random = np.random.default_rng(0)
    >>> x, y = random.uniform(0, 50_000, (2, 12))
    >>> day, station = np.indices((40, 12)).reshape(2, -1)
    >>> values = np.sin(x[station] / 20_000 + day) + random.normal(0, 0.2, 480)
    >>> values[station == 0] += 5
    >>> rows = Observations(Locations(x[station], y[station], background=0), values)
    >>> climatology = learn_climatology(Series(rows, np.datetime64("2024-01-01") + day))
    >>> print(climatology.station_table()["bias"][:3].round().astype(int).tolist())
    [5, 0, 0]
    >>> print(len(climatology.pair_table()["correlation"]))
    66
    """
    require_instance("series", series, Series)
    require_choice("transform", transform, TRANSFORM_CHOICES)
    require_choice("estimator", estimator, ESTIMATORS)
    require_flag("filtered", filtered)
    require_flag("by_time", by_time)
    require_choice("model", model, MODEL_CHOICES)

    check_observations(series.observations, progress, series.times)
    series = with_steady_covariates(series, progress)
    anomalies = Anomalies(series, transform, filtered, by_time, progress)
    classes = TimeClasses.allowed_by(anomalies.panel.times) if by_time else TimeClasses()
    fitting = progress.part(0.1, 0.75)
    fits = fit_correlations(anomalies, _network_of(anomalies, progress), estimator, fitting)
    if model == "b" and model not in fits.structures:
        message = tr("Model B needs `regime` with two regimes. Choose another.")
        raise InputError(message, argument="model")
    if model == "c" and model not in fits.structures:
        message = tr("Model C needs a leading eigenvector. Choose another.")
        raise InputError(message, argument="model")
    structures = fit_variances(anomalies, fits, classes, estimator, fitting)

    scores = {}
    for index, name in enumerate(structures):
        models = [ClimatologyModel(fits.network, name, each) for each in structures[name][1:]]
        scoring = progress.part(0.75, 1).step(index, len(structures))
        validation = cross_validate_model(anomalies, fits.network, classes, models, scoring)
        calibration = float(np.mean(validation.z**2))
        structures[name] = [each.scaled(calibration) for each in structures[name]]
        scores[name] = replace(validation, sd=validation.sd * np.sqrt(calibration))

    parameters = ClimatologyParameters(
        network=fits.network,
        transform=anomalies.transform,
        has_background=series.observations.locations.background is not None,
        time_classes=classes,
        structures=structures,
        best_model=min(scores, key=lambda name: scores[name].rmse) if model == "auto" else model,
        common_variance=float(np.var(np.nanmean(anomalies.table, axis=1))),
    )
    precision = projected_precision(structures["a"][0], fits.samples["a"])
    return ClimatologyFit(
        parameters, anomalies, estimator, scores, fits.eigenvector_shares, precision
    )


def _network_of(anomalies: Anomalies, progress: Progress) -> StationNetwork:
    """Without eigenvectors as yet."""
    stations = with_columns(anomalies.panel.locations, background=None)
    return StationNetwork(
        stations,
        anomalies.means,
        anomalies.mean_sd,
        regimes=largest_regimes(stations.regime, progress),
        eigenvectors=np.empty((len(stations), 0)),
        cycles=anomalies.cycles,
    )
