"""Learns a climatology from a long series, and scores its models on stations left out."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Array, spread_sample
from ..core.errors import InputError, require_choice
from ..core.observations import Observations, with_columns
from ..core.progress import Progress
from ..core.results import Prediction, Validation
from ..core.series import Panel, Series, groups
from ..core.times import DAY, usual_step
from ..kriging.estimation.pooling import POOL_WEIGHT
from ..kriging.formulation import Formulation
from ..kriging.solvers.dense import DenseSolver
from ..linalg.products import product
from ..timeseries.cycles import filtered_stages, median
from .climatology import MODELS, Climatology, Model, stacked
from .increments import increments_of, likeliest_transform, station_means
from .pairs import ESTIMATORS, FEWEST_TIMES, Classes, pair_covariances
from .structure import Sample, Structure, by_regimes, first_guess, fit_structure

MOST_STATIONS, _FEWEST_STATIONS = 1000, 8
_MOST_REGIMES, _FEWEST_IN_A_REGIME = 8, 3
_LEAST_SHARE, _MOST_VECTORS = 0.05, 6
_MOST_CELLS = 60_000_000
_FOLDS, _MOST_SCORED = 8, 5000


@dataclass(frozen=True)
class Learning:
    """`filtered` takes the annual and weekly cycles and AR(2) persistence out first."""

    transform: str = "none"
    estimator: str = "classical"
    filtered: bool = True
    by_class: bool = True
    model: str = "auto"

    def __post_init__(self) -> None:
        require_choice("ESTIMATOR", self.estimator, ESTIMATORS)
        require_choice("CLIMATOLOGY_MODEL", self.model, ("auto", *MODELS))


class Lesson:
    """The `climatology`, and how it came about. Arrays run over its stations.

    `rows` are the stations' first in the series, and `members` all of theirs. `scores` are each
    model's validation.
    """

    def __init__(self, settings: Learning, series: Series, progress: Progress) -> None:
        kept = _of_lasting_stations(Panel(series), progress)
        self._settings, self._panel = settings, Panel(series[kept])
        panel, observations = self._panel, series.observations[kept]
        transform = likeliest_transform(settings.transform, observations, panel.step)
        values = increments_of(observations, transform).values
        means, mean_sd = station_means(panel, values)
        self.rows, self._anomalies = (
            kept[panel.first_rows],
            self._as_table(values - means[panel.station]),
        )
        if (
            not np.nanmax(np.abs(self._anomalies - median(self._anomalies, 1)[:, None]))
            > 1e-9 * np.abs(values).max()
        ):
            raise InputError(
                "The stations all vary alike, or not at all, so there is nothing to learn."
            )
        self._table = self._filtered(values - means[panel.station], progress)
        self.members = [kept[rows] for rows in groups(panel.station, len(means))]
        self.climatology = Climatology(
            with_columns(panel.locations, background=None),
            means,
            mean_sd,
            transform,
            observations.locations.background is not None,
            _regimes(panel.locations.regime, progress),
            Classes.allowed_by(panel.times) if settings.by_class else Classes(),
            np.empty((len(means), 0)),
            {},
            "a",
            float(np.var(np.nanmean(self._anomalies, axis=1))),
        )
        self._fit(progress.part(0.1, 0.75))
        names = list(self.climatology.structures)
        self.scores = {
            name: self._validate(name, progress.part(0.75, 1).step(i, len(names)))
            for i, name in enumerate(names)
        }
        if settings.model not in ("auto", *names):
            lack = (
                "REGIME_FIELD with two regimes"
                if settings.model == "b"
                else "a leading eigenvector"
            )
            raise InputError(f"Model {settings.model.upper()} needs {lack}. Choose another.")
        best = min(names, key=lambda name: self.scores[name].rmse)
        self.climatology = replace(
            self.climatology, best=best if settings.model == "auto" else settings.model
        )

    def station_columns(self) -> dict[str, Array]:
        """In the values' unit. The noise ratio is the error's share of the station's variance."""
        climatology = self.climatology
        model = Model(climatology, climatology.best, climatology.structures[climatology.best][0])
        noise = (
            model.noise(climatology.stations, np.arange(len(self.rows))) + model.covariance.nugget
        )
        variance = np.nanvar(self._anomalies, axis=0)
        plain = increments_of(self._panel.series.observations, "none").values
        total = np.nanvar(self._as_table(plain), axis=0)
        columns = {
            "n": np.isfinite(self._anomalies).sum(axis=0),
            "bias": station_means(self._panel, plain)[0],
            "obs_sd": np.sqrt(total * noise / np.maximum(variance, noise)),
            "total_sd": np.sqrt(total),
            "noise_ratio": noise / np.maximum(variance, noise),
        }
        return {
            **columns,
            **{f"vector_{k + 1}": each for k, each in enumerate(climatology.vectors.T)},
        }

    def pair_columns(
        self, number: int | None, progress: Progress
    ) -> tuple[Array, Array, dict[str, Array]]:
        """Each pair's two stations and their filtered covariance, in a class or at all times."""
        climatology = self.climatology
        table = (
            self._table
            if number is None
            else self._table[climatology.classes.of(self._panel.times) == number]
        )
        covariances, counts = pair_covariances(table, self._settings.estimator, progress)
        first, second = np.nonzero(np.triu(np.isfinite(covariances), 1))
        positions = climatology.frame.positions(climatology.stations)
        sd = np.sqrt(np.maximum(np.diag(covariances), 1e-300))
        columns = {
            "n": counts[first, second].astype(int),
            "distance": np.linalg.norm(positions[first] - positions[second], axis=1),
            "covariance": covariances[first, second],
            "correlation": covariances[first, second] / sd[first] / sd[second],
        }
        return first, second, columns

    def _as_table(self, values: Array) -> Array:
        table = np.full((len(self._panel.times), len(self._panel.first_rows)), np.nan)
        table[self._panel.step, self._panel.station] = values
        return table

    def _filtered(self, anomalies: Array, progress: Progress) -> Array:
        panel = self._panel
        if self._settings.filtered and usual_step(panel.times) <= 7 * DAY:
            stages = filtered_stages(panel.series.times, panel.station, anomalies)
            for stage, name in zip(stages[::-1], ("", "AR(2) persistence")):
                if np.isfinite(stage).mean() > 0.6:
                    if name:
                        progress.inform(f"Too few days follow each other to filter {name}.")
                    return self._as_table(stage)
        return self._anomalies

    def _fit(self, progress: Progress) -> None:
        """Ranges and eigenvectors come from the filtered series; the rest from the series as it is.

        That is what will be analysed, and the filters' own errors would pass for noise.
        """
        climatology, alone = self.climatology, np.ones((len(self.rows), 1))
        means = Observations(climatology.stations, climatology.means)
        problem = Formulation.of(means, "constant", 0.0, "none").problem
        filtered = self._covariance(_of_unit_size(self._table), None, progress)
        # Hours of one day, and days of one spell of weather, are far from independent.
        days = len(np.unique(self._panel.times.astype("datetime64[D]")))
        times, design = min(len(self._table), 4 * days) / 2, problem.trend.design(problem.sites)
        samples = {"a": Sample(problem.sites, design, alone, alone[:, :0], filtered, times)}
        fits = {"a": fit_structure(first_guess(problem.sites), samples["a"], "all", progress)}
        if climatology.regimes:
            samples["b"] = replace(samples["a"], shares=climatology.shares(climatology.stations))
            start = by_regimes(fits["a"], len(climatology.regimes))
            fits["b"] = fit_structure(start, samples["b"], "all", progress)
        vectors, self.vector_shares = _leading(
            filtered - np.diag(fits["a"].noise * fits["a"].station_noise)
        )
        self.climatology = climatology = replace(climatology, vectors=vectors)
        if len(self.vector_shares):
            samples["c"] = replace(
                samples["a"], patterns=climatology.patterns(climatology.stations)[0]
            )
            start = replace(fits["a"], amplitudes=np.sqrt(self.vector_shares / 2))
            fits["c"] = fit_structure(start, samples["c"], "all", progress)
        white, spread = _of_unit_size(self._anomalies), np.nanvar(self._anomalies, axis=1)
        overall = self._covariance(white, None, progress)
        for name, fit in fits.items():
            fits[name] = fit_structure(
                fit, replace(samples[name], covariance=overall), "variances", progress
            )
            climatology.structures[name] = [fits[name].scaled(spread.mean())]
        of_time = climatology.classes.of(self._panel.times)
        for number in range(len(climatology.classes)):
            progress.advance(0.3 + 0.7 * number / len(climatology.classes))
            rows = of_time == number
            own = self._covariance(white[rows], overall, progress)
            for name, fit in fits.items():
                sample = replace(samples[name], covariance=own, times=times * rows.mean())
                fit = fit if rows.all() else fit_structure(fit, sample, "sizes", progress)
                climatology.structures[name].append(fit.scaled(spread[rows].mean()))

    def _covariance(self, table: Array, otherwise: Array | None, progress: Progress) -> Array:
        """With a mean variance of 1. `otherwise` stands in for pairs that met too seldom."""
        found = pair_covariances(table, self._settings.estimator, progress)[0]
        variances = np.diag(found)[np.diag(found) > 0]
        found = found / (variances.mean() if len(variances) else np.nan)
        if otherwise is None and np.isnan(found).all():
            raise InputError("Too few times have four stations or more. Check TIME_FIELD.")
        return _completed(
            found if otherwise is None else np.where(np.isnan(found), otherwise, found)
        )

    def _validate(self, name: str, progress: Progress) -> Validation:
        """Of the anomalies, at a sample of the times. It also sets the model's size."""
        climatology, count = self.climatology, len(self.rows)
        structures: list[Structure] = climatology.structures[name]
        models = [Model(climatology, name, each) for each in structures[1:]]
        patterns = climatology.patterns(climatology.stations)[0]
        scores = [field.cross_validate() for field in climatology.pattern_fields]
        unseen = stacked([Prediction(each.estimate, each.sd, each.sd) for each in scores], count)
        fold = np.random.default_rng(0).permutation(count) % _FOLDS
        enough = np.isfinite(self._anomalies).sum(axis=1) >= min(_FEWEST_STATIONS + 2, count)
        steps = np.flatnonzero(enough)[spread_sample(enough.sum(), max(_MOST_SCORED // count, 20))]
        columns = []
        for done, (step, number) in enumerate(
            zip(steps, climatology.classes.of(self._panel.times[steps]))
        ):
            progress.advance(done / len(steps))
            model, seen = models[number], np.flatnonzero(np.isfinite(self._anomalies[step]))
            at, quiet = climatology.stations[seen], progress.silent()
            values = Observations(at, self._anomalies[step, seen])
            problem = model.formulation(values, seen, patterns[seen], "constant", 0.0).problem
            targets = replace(problem.sites, loadings=model.loadings(at, unseen[:, seen]))
            noise = model.noise(at) + model.covariance.nugget
            for held in (fold[seen] == each for each in np.unique(fold[seen])):
                solver = DenseSolver(problem[~held], model.covariance, quiet)
                mean, variance, _ = solver.solve([targets[held]], True, quiet)
                columns.append([problem.values[held], mean, np.sqrt(variance + noise[held])])
        if not columns:
            raise InputError(
                f"No time has {_FEWEST_STATIONS + 2} stations at once. Check TIME_FIELD."
            )
        found = Validation(*np.hstack(columns))
        factor = float(np.mean(found.z**2))
        structures[:] = [each.scaled(factor) for each in structures]
        return replace(found, sd=found.sd * np.sqrt(factor))


def _of_lasting_stations(panel: Panel, progress: Progress) -> Array:
    lasts = np.bincount(panel.station) >= FEWEST_TIMES
    if (
        not _FEWEST_STATIONS <= lasts.sum() <= MOST_STATIONS
        or lasts.sum() * len(panel.times) > _MOST_CELLS
    ):
        raise InputError(
            f"A climatology takes {_FEWEST_STATIONS} to {MOST_STATIONS:,} stations with "
            f"{FEWEST_TIMES} times or more each, and at most {_MOST_CELLS:,} stations × times. "
            f"There are {lasts.sum():,}, and {len(panel.times):,} times. Check ID_FIELD and "
            "TIME_FIELD, or take a part."
        )
    if not lasts.all():
        progress.warn(f"{np.sum(~lasts)} station(s) are left out: fewer than {FEWEST_TIMES} times.")
    return np.flatnonzero(lasts[panel.station])


def _regimes(of_stations: Array | None, progress: Progress) -> tuple[str, ...]:
    """The most frequent first; none unless there are two."""
    if of_stations is None:
        return ()
    names, counts = np.unique(of_stations[of_stations != ""].astype(str), return_counts=True)
    order = np.argsort(-counts, kind="stable")[:_MOST_REGIMES]
    kept = names[order[counts[order] >= _FEWEST_IN_A_REGIME]].tolist()
    if len(kept) < len(names):
        progress.warn(
            f"{len(names) - len(kept)} regime(s) count as a mixture of the others: the "
            f"{_MOST_REGIMES} largest with {_FEWEST_IN_A_REGIME} stations or more are told apart."
        )
    return tuple(kept) if len(kept) > 1 else ()


def _of_unit_size(table: Array) -> Array:
    """Each time less its mean and over its spread. The analysis finds both anew at each time."""
    counts = np.isfinite(table).sum(axis=1, keepdims=True)
    centred = table - np.nansum(table, axis=1, keepdims=True) / np.where(counts > 3, counts, np.nan)
    squares = np.nansum(centred**2, axis=1, keepdims=True)
    usual = squares.sum() / counts.sum()
    sized = centred / np.sqrt((squares + POOL_WEIGHT * usual) / (counts + POOL_WEIGHT))
    return np.asarray(sized / np.nanstd(sized))


def _completed(covariance: Array) -> Array:
    """Positive semidefinite, with pairs that never met filled in from the leading eigenvectors."""
    unknown = np.isnan(covariance)
    filled = np.where(unknown, np.eye(len(covariance)), covariance)
    for _ in range(25 * unknown.any()):
        values, vectors = np.linalg.eigh(filled)
        leading = vectors * np.sqrt(np.maximum(values - np.median(values), 0.0))
        filled = np.where(
            unknown & ~np.eye(len(filled), dtype=bool), product(leading, leading.T), filled
        )
    values, vectors = np.linalg.eigh(filled)
    return product(vectors * np.maximum(values, 0.0), vectors.T)


def _leading(signal: Array) -> tuple[Array, Array]:
    """The eigenvectors with a good share of the variance, of unit mean square; and those shares."""
    values, vectors = (each[..., ::-1] for each in np.linalg.eigh(signal))
    shares = values / values[values > 0].sum()
    count = min(int(np.sum(shares >= _LEAST_SHARE)), _MOST_VECTORS, len(values) // 6)
    vectors = vectors[:, :count] * np.sqrt(len(values))
    return vectors * np.sign(vectors[np.abs(vectors).argmax(axis=0), np.arange(count)]), shares[
        :count
    ]
