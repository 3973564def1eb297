"""The quantities and tables of an analysis, of a filter's run, and of a climatology."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..assimilation import (
    AnalysedField,
    ClimatologyFit,
    EmissionFactors,
    FilteredField,
    FilterRun,
    InnovationStatistics,
)
from ..core.arrays import Array
from ..core.observations import Locations
from ..core.progress import Progress
from ..core.times import iso
from ..inputs.stations import Stations
from .fitted_field import FittedField, columns_of, predicted
from .steps import FittedStep, Step

_FORECAST = ("forecast", "forecast_sd")


def fitted_analysis(
    field: AnalysedField, stations: Stations, threshold: float | None = None
) -> FittedField[AnalysedField]:
    at_points = ("lower", "upper", "background", "increment")
    return FittedField(
        field,
        stations,
        partial(_analysed, field, threshold),
        point_quantities=at_points if threshold is None else (*at_points, "probability"),
        numbers={
            "BIAS": field.bias,
            "BACKGROUND_SD": field.background_sd,
            "OBSERVATION_SD": field.observation_sd,
        },
        baselines=field.baselines(),
    )


def _analysed(
    field: AnalysedField,
    threshold: float | None,
    locations: Locations,
    names: Collection[str],
    progress: Progress,
) -> dict[str, Array]:
    if threshold is None or "probability" not in names:
        return predicted(field, locations, names, progress)
    result = field.predict(locations, progress=progress)
    return {**columns_of(result, names), "probability": result.probability_above(threshold)}


def filtered_steps(steps: Iterable[Step], run: FilterRun) -> Iterator[FittedStep]:
    """The run has a field for each of the steps. One that fails ends the series."""
    for step, (_, field) in zip(steps, run):
        evaluate = partial(_with_forecast, field)
        fitted = FittedField(
            field,
            step.stations,
            evaluate,
            ("lower", "upper", *_FORECAST),
            baselines=field.baselines(),
        )
        yield FittedStep.of(step, fitted)


def _with_forecast(
    field: FilteredField, locations: Locations, names: Collection[str], progress: Progress
) -> dict[str, Array]:
    values = predicted(field, locations, names, progress)
    if any(name in names for name in _FORECAST):
        forecast = field.predict_forecast(locations, progress=progress)
        values.update(forecast=forecast.estimate, forecast_sd=forecast.sd)
    return values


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
