"""Writes what single fields and series have alike: validation, points and the preview."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..engine import Progress, Validation
from ..engine.core.arrays import Array
from ..engine.rendering.rendering import Canvas
from ..engine.reports.document import Report
from ..engine.reports.maps import add_field_maps
from ..engine.reports.validation import add_baselines, add_validation
from .fitted import Fitted
from .layers.outputs import Outputs
from .layers.places import Places
from .layers.sinks import write_places
from .layers.stations import Stations

_PREVIEW_SIDE = 160


class Scores(NamedTuple):
    """`rows` are the observations of `stations` that the validation speaks of."""

    stations: Stations
    rows: Array
    validation: Validation
    rivals: Mapping[str, Array]

    def write(self, outputs: Outputs, observed_as: str = "") -> None:
        stations, rows, validation, rivals = self
        scores = {"RMSE": validation.rmse, "BIAS": validation.bias, "COVERAGE": validation.coverage}
        outputs.results["N_USED"] = len(rows)
        write_numbers(outputs, {f"CV_{name}": score for name, score in scores.items()})
        if np.isfinite(validation.rmse):
            outputs.job.log(
                f"Leave-one-out: RMSE {validation.rmse:.4g}, bias {validation.bias:.3g}, "
                f"{100 * validation.coverage:.1f} % inside the 95 % interval."
            )
        if "background" in rivals:
            rmse = Validation(validation.observed, rivals["background"], validation.sd).rmse
            write_numbers(outputs, {"BACKGROUND_RMSE": rmse})
        if "OUTPUT_VALIDATION" in outputs:
            columns = {observed_as: validation.observed} if observed_as else {}
            columns.update(
                rivals, cv_est=validation.estimate, cv_sd=validation.sd, cv_z=validation.z
            )
            name, entries = "OUTPUT_VALIDATION", stations.entries[rows]
            write_places(outputs, name, stations.places, entries, columns)
            outputs.present(name, f"{stations.quantity}: validation", "validation")

    def add_to(self, report: Report) -> None:
        add_validation(report, self.validation, [self.stations.labels[row] for row in self.rows])
        if self.rivals:
            add_baselines(report, self.validation, self.rivals)


def write_numbers(outputs: Outputs, numbers: Mapping[str, float]) -> None:
    outputs.results.update(
        {name: float(x) if np.isfinite(x) else None for name, x in numbers.items()}
    )


def write_points(
    outputs: Outputs, quantity: str, places: Places, rows: Array, columns: Mapping[str, Array]
) -> None:
    missing = np.count_nonzero(np.isnan(columns["estimate"]))
    if missing:
        outputs.job.warn(
            f"{missing} of {len(rows)} points of '{places.table.name}' get no estimate: they "
            "lack coordinates, elevation or a covariate, or lie where the field does not reach."
        )
    write_places(outputs, "OUTPUT_POINTS", places, rows, columns)
    outputs.present("OUTPUT_POINTS", f"{quantity}: at points")


def add_preview(
    report: Report, canvas: Canvas, fitted: Fitted, progress: Progress, title: str = "Field"
) -> None:
    preview = replace(canvas, grid=canvas.grid.coarsened(_PREVIEW_SIDE))
    report.heading(title)
    report.facts([("Grid", str(canvas.grid))])
    fields = preview.arrays(fitted.evaluate, ("estimate", "sd"), progress)
    add_field_maps(report, preview.grid, fields, fitted.stations.observations.locations)
