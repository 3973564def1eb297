"""The quantities and tables of an analysis, of a filter's run, and of a climatology."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Union

import numpy as np

from ..assimilation import (
    AnalysedField,
    ClimatologyFit,
    EmissionFactors,
    EnsembleField,
    FilteredField,
    InnovationStatistics,
    ModelEvaluation,
)
from ..core.arrays import Array
from ..core.observations import Locations, without_covariates
from ..core.progress import Progress
from ..core.times import iso
from ..reading.stations import Stations
from ..rendering.output_grid import AddAtStep, OutputGrid
from .fitted_field import Derived, FittedField
from .steps import FittedStep, Step
from .withheld import row_of

ForecastingField = Union[FilteredField, EnsembleField]


def fitted_analysis(field: AnalysedField, stations: Stations) -> FittedField[AnalysedField]:
    return FittedField(
        field,
        stations,
        point_quantities=("background", "increment"),
        numbers={
            "BIAS": field.bias,
            "BACKGROUND_SD": field.background_sd,
            "OBSERVATION_SD": field.observation_sd,
        },
        baselines=field.baselines(),
    )


@dataclass(frozen=True, eq=False)
class ChosenStation:
    """The station whose covariance is mapped. `by_step` adds what changes at its place."""

    place: Locations
    by_step: Sequence[AddAtStep]

    @classmethod
    def named(cls, name: str, stations: Stations, cells: OutputGrid) -> ChosenStation:
        row = row_of(name, stations, "covariance_station")
        place = stations.observations.locations[np.array([row])]
        changing = [each.name for each in stations.auxiliary.covariates if each.bands]
        return cls(without_covariates(place, changing), cells.by_step)

    def at(self, step: Step) -> Locations:
        place = self.place
        for add in self.by_step:
            place = add(step.number, place, step.progress.silent())
        return place


def filtered_steps(
    steps: Iterable[Step],
    run: Iterable[tuple[np.datetime64, ForecastingField]],
    chosen: ChosenStation | None,
) -> Iterator[FittedStep]:
    """The run has a field for each of the steps. One that fails ends the series."""
    for step, (_, field) in zip(steps, run):
        forecast = Derived.predicted(["forecast"], field.predict_forecast)
        derived = [forecast]
        if chosen is not None:
            derived.append(Derived(["covariance"], partial(_covariance, field, chosen.at(step))))
        baselines = field.baselines()
        fitted = FittedField(field, step.stations, derived, forecast.names, baselines=baselines)
        yield FittedStep.of(step, fitted)


def _covariance(
    field: ForecastingField, station: Locations, places: Locations, *_: object
) -> list[Array]:
    return [field.forecast_covariance(places, station)]


def innovation_columns(innovations: InnovationStatistics) -> dict[str, Array]:
    return {
        "time": np.array(iso(innovations.times), dtype=object),
        "n": innovations.n,
        "mean": innovations.mean,
        "rms": innovations.rms,
        "variance": innovations.variance,
    }


def factor_columns(factors: EmissionFactors) -> dict[str, Array]:
    return {
        "time": np.repeat(np.array(iso(factors.times), dtype=object), len(factors.regions)),
        "region": np.array(factors.regions * len(factors.times), dtype=object),
        "factor": factors.factor.ravel(),
        "sd": factors.sd.ravel(),
    }


def pair_columns(
    climatology: ClimatologyFit, labels: Sequence[str], progress: Progress
) -> dict[str, Array]:
    """`labels` name the climatology's stations."""
    pairs = climatology.pair_table(by_time=True, progress=progress)
    for end in ("first", "second"):
        pairs[end] = np.array(labels, dtype=object)[pairs[end]]
    return pairs


def time_columns(climatology: ClimatologyFit, labels: Sequence[str]) -> dict[str, Array]:
    table = climatology.time_table()
    return {**table, "station": np.array(labels, dtype=object)[table["station"]]}


def curve_columns(found: ModelEvaluation) -> dict[str, Array]:
    return {"distance": found.distance, "pairs": found.pairs, **found.covariance}


def evaluation_columns(found: ModelEvaluation) -> dict[str, Array]:
    """A row for each station. The names fit a shapefile."""
    columns = {}
    for name, sd in found.sd.items():
        columns[f"{name[:3]}_signal"] = sd
        for number, vector in enumerate(found.eigenvectors[name].T, 1):
            columns[f"{name[:3]}_eof{number}"] = vector
    return columns


@dataclass(frozen=True)
class Eigenvectors:
    """A climatology's eigenvectors as quantities to render."""

    climatology: ClimatologyFit

    @property
    def names(self) -> list[str]:
        count = len(self.climatology.eigenvector_shares)
        return [f"eigenvector {number}" for number in range(1, count + 1)]

    def __call__(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> dict[str, Array]:
        vectors = self.climatology.predict_eigenvectors(locations, progress=progress)
        return dict(zip(self.names, vectors.T))
