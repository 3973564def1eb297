"""Fits a climatology's models to the anomalies, and scores them on stations left out."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, spread_sample
from ...core.errors import InputError
from ...core.language import tr
from ...core.observations import Observations
from ...core.progress import Progress
from ...core.results import Validation
from ...kriging.formulation import Formulation
from ...kriging.solvers.dense import DenseSolver
from .anomalies import FEWEST_STATIONS, Anomalies
from .likelihood import SampleCovariance, fit_structure, left_out_variances
from .model import ClimatologyModel
from .network import EigenvectorValues, StationNetwork
from .pairs import Estimator, covariance_matrix, standardised
from .structure import Structure
from .time_classes import TimeClasses

_LEAST_VARIANCE_SHARE = 0.05
_MOST_EIGENVECTORS = 6
_STATIONS_PER_EIGENVECTOR = 6
_LEAST_NOISE_FACTOR = 0.3
_FOLDS = 8
_MOST_SCORED_VALUES = 5000
_FEWEST_SCORED_TIMES = 20
_FEWEST_SCORED_STATIONS = FEWEST_STATIONS + 2


class CorrelationFits(NamedTuple):
    """`network` has the eigenvectors. `structures` and `samples` are by the models' names."""

    network: StationNetwork
    eigenvector_shares: Array
    structures: dict[str, Structure]
    samples: dict[str, SampleCovariance]


def fit_correlations(
    anomalies: Anomalies, network: StationNetwork, estimator: Estimator, progress: Progress
) -> CorrelationFits:
    """The ranges and the eigenvectors, from the filtered series."""
    plain_sample = _filtered_sample(anomalies, network, estimator, progress)
    plain = fit_structure(Structure.first_guess(plain_sample.sites), plain_sample, "all", progress)
    samples = {"a": plain_sample}
    structures = {"a": plain}
    if network.regimes:
        samples["b"] = replace(plain_sample, regime_shares=network.regime_shares(network.stations))
        start = plain.split_into_regimes(len(network.regimes))
        structures["b"] = fit_structure(start, samples["b"], "all", progress)
    signal = plain_sample.covariance - np.diag(plain.noise * plain.station_noise)
    eigenvectors, shares = _leading_eigenvectors(signal)
    network = replace(network, eigenvectors=eigenvectors)
    if len(shares):
        mapped = network.eigenvectors_at(network.stations).estimate
        samples["c"] = replace(plain_sample, eigenvectors=mapped)
        start = replace(plain, amplitudes=np.sqrt(shares / 2))
        structures["c"] = fit_structure(start, samples["c"], "all", progress)
    return CorrelationFits(network, shares, structures, samples)


def fit_variances(
    anomalies: Anomalies,
    fits: CorrelationFits,
    classes: TimeClasses,
    estimator: Estimator,
    progress: Progress,
) -> dict[str, list[Structure]]:
    """For each model, the structure of all times and then that of each time class.

    These come from the unfiltered series: that is what will be analysed, and the filters' own
    errors would pass for noise.
    """
    table = standardised(anomalies.table)
    variance_at_time = np.nanvar(anomalies.table, axis=1)
    overall = covariance_matrix(table, estimator, progress)
    of_all_times = {}
    for name, start in fits.structures.items():
        sample = replace(fits.samples[name], covariance=overall)
        of_all_times[name] = fit_structure(start, sample, "variances", progress)
    structures = {name: [fit.scaled(variance_at_time.mean())] for name, fit in of_all_times.items()}
    class_of_time = classes.of(anomalies.panel.times)
    for number in range(len(classes)):
        progress.advance(0.3 + 0.7 * number / len(classes))
        rows = class_of_time == number
        covariance = covariance_matrix(table[rows], estimator, progress, fallback=overall)
        for name, fit in of_all_times.items():
            if not rows.all():
                times = fits.samples[name].independent_times * rows.mean()
                sample = replace(fits.samples[name], covariance=covariance, independent_times=times)
                fit = fit_structure(fit, sample, "regimes", progress)
                fit = _with_own_station_noise(fit, sample)
            structures[name].append(fit.scaled(variance_at_time[rows].mean()))
    return structures


def _with_own_station_noise(structure: Structure, sample: SampleCovariance) -> Structure:
    """For one time class: each station's noise moves as far towards its own as that is sure."""
    noise = sample.regime_shares @ structure.noise * structure.station_noise
    expected, found = left_out_variances(structure, sample)
    changes = (found - expected) / noise
    variances = 2 * (np.maximum(expected, found) / noise) ** 2 / sample.independent_times
    spread = max(float(np.mean(changes**2 - variances)), 0.0)
    factors = np.maximum(1 + changes * spread / (spread + variances), _LEAST_NOISE_FACTOR)
    return replace(structure, station_noise=structure.station_noise * factors)


def _filtered_sample(
    anomalies: Anomalies, network: StationNetwork, estimator: Estimator, progress: Progress
) -> SampleCovariance:
    means = Observations(network.stations, network.means)
    problem = Formulation.of(means, "constant", 0.0, "none").problem
    days = len(np.unique(anomalies.panel.times.astype("datetime64[D]")))
    return SampleCovariance(
        sites=problem.sites,
        design=problem.trend.design(problem.sites),
        regime_shares=np.ones((len(means), 1)),
        eigenvectors=np.empty((len(means), 0)),
        covariance=covariance_matrix(standardised(anomalies.filtered), estimator, progress),
        # Hours of one day, and days of one spell of weather, are far from independent.
        independent_times=min(len(anomalies.filtered), 4 * days) / 2,
    )


def _leading_eigenvectors(signal: Array) -> tuple[Array, Array]:
    """Those with a good share of the variance, scaled to a mean square of 1; and those shares."""
    values, vectors = np.linalg.eigh(signal)
    values = values[::-1]
    shares = values / values[values > 0].sum()
    count = min(
        int(np.sum(shares >= _LEAST_VARIANCE_SHARE)),
        _MOST_EIGENVECTORS,
        len(values) // _STATIONS_PER_EIGENVECTOR,
    )
    vectors = vectors[:, ::-1][:, :count] * np.sqrt(len(values))
    # An eigenvector's sign is arbitrary, so its largest entry is made positive.
    largest = vectors[np.abs(vectors).argmax(axis=0), np.arange(count)]
    return vectors * np.sign(largest), shares[:count]


def cross_validate_model(
    anomalies: Anomalies,
    network: StationNetwork,
    classes: TimeClasses,
    models: list[ClimatologyModel],
    progress: Progress,
) -> Validation:
    """In folds of stations, at a sample of the times. `models` has one for each time class.

    A station that is left out counts as new: neither its own noise nor its own eigenvectors' values
    are used.
    """
    eigenvectors = network.eigenvectors_at(network.stations).estimate
    left_out = network.eigenvectors_left_out()
    fold = np.random.default_rng(0).permutation(len(network.stations)) % _FOLDS
    steps = _scored_steps(anomalies.table)
    silent = progress.silent()
    columns = []
    for index, (step, number) in enumerate(zip(steps, classes.of(anomalies.panel.times[steps]))):
        progress.advance(index / len(steps))
        model = models[number]
        present = np.flatnonzero(np.isfinite(anomalies.table[step]))
        stations = network.stations[present]
        values = Observations(stations, anomalies.table[step, present])
        problem = model.formulation(values, present, eigenvectors[present], "constant", 0.0).problem
        as_if_new = EigenvectorValues(left_out.estimate[present], left_out.sd[present])
        targets = replace(problem.sites, loadings=model.loadings(stations, as_if_new))
        noise = model.extra_noise(stations) + model.covariance.nugget
        for held_fold in np.unique(fold[present]):
            held = fold[present] == held_fold
            solver = DenseSolver(problem[~held], model.covariance, silent)
            mean, variance, _ = solver.solve([targets[held]], True, silent)
            columns.append([problem.values[held], mean, np.sqrt(variance + noise[held])])
    observed, estimate, sd = np.hstack(columns)
    return Validation(observed, estimate, sd)


def _scored_steps(table: Array) -> Array:
    count = table.shape[1]
    steps = np.flatnonzero(np.isfinite(table).sum(axis=1) >= min(_FEWEST_SCORED_STATIONS, count))
    if not len(steps):
        message = tr("No time has {count} stations at once. Check `times`.")
        raise InputError(message.format(count=_FEWEST_SCORED_STATIONS))
    return steps[spread_sample(len(steps), max(_MOST_SCORED_VALUES // count, _FEWEST_SCORED_TIMES))]
