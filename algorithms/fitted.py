"""What a method hands to the course that all field algorithms share."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Callable, NamedTuple

import numpy as np

from ..engine import Locations, Progress
from ..engine.core.arrays import Array
from ..engine.fields.field import Field
from ..engine.rendering.rendering import Canvas, Timeline
from ..engine.rendering.sharing import Errand, Tile
from ..engine.reports.document import Report
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.places import Places
from .layers.sinks import write_table
from .layers.stations import Stations

# What a field's own prediction may hold.
_PREDICTED = {"estimate", "sd", "trend", "signal", "explained", "unexplained", "increment"}


class RasterOutput(NamedTuple):
    """`quantity` is its name in `Fitted.evaluate`, and the band's description."""

    name: str
    quantity: str
    label: str
    help: str
    style: str


FIELD_RASTERS = (
    RasterOutput(
        "OUTPUT",
        "estimate",
        "Estimate",
        "The value in each cell, in the unit of the measurements.",
        "estimate",
    ),
    RasterOutput(
        "OUTPUT_ERROR", "sd", "Standard error", "Of the noise-free field, in its unit.", "error"
    ),
)


def with_error(
    name: str, label: str, error_label: str, help_text: str, style: str
) -> tuple[RasterOutput, ...]:
    quantity = name.lower()
    return (
        RasterOutput(f"OUTPUT_{name}", quantity, label, help_text, style),
        RasterOutput(
            f"OUTPUT_{name}_ERROR",
            f"{quantity}_sd",
            error_label,
            "A standard error, in the same unit.",
            "error",
        ),
    )


class Task(NamedTuple):
    """What a method is fitted to. `targets` outline where its field will be wanted."""

    job: Job
    outputs: Outputs
    stations: Stations
    targets: tuple[Locations, ...]
    canvas: Canvas | None


class Fitted:
    """A fitted field, and the stations that it used. A method with more to give extends this.

    `validated` are the observations that the field's validation speaks of. A `timeline` gives
    the mesh a time axis. `numbers` are outputs for models, and `rivals` other estimates of the
    validated observations, by their names.
    """

    def __init__(self, field: Field, stations: Stations) -> None:
        self.field, self.stations = field, stations
        self.point_columns = ["estimate", "sd", "sd_obs"]
        self.validated = np.arange(len(stations.labels))
        self.timeline: Timeline | None = None
        self.numbers: dict[str, float] = {}
        self.rivals: dict[str, Array] = {}

    def evaluate(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> Mapping[str, Array]:
        errors = set(names) != {"estimate"}
        return vars(self.field.predict(locations, errors=errors, progress=progress))

    def tile(self, cells: Locations, names: Collection[str], progress: Progress) -> Tile:
        if set(names) <= _PREDICTED:
            return Errand(self.field, self.described(cells, progress), tuple(names))
        return self.evaluate(cells, names, progress)

    def described(self, locations: Locations, progress: Progress) -> Locations:
        """With whatever else the field needs to know of them."""
        return locations

    def at_points(
        self, places: Places, locations: Locations, progress: Progress
    ) -> dict[str, Array]:
        values = self.evaluate(locations, self.point_columns, progress)
        return {name: values[name] for name in self.point_columns}

    def add_own_outputs(self, outputs: Outputs, report: Report, progress: Progress) -> None:
        """Write what only this method has, and add to the report's section on the model."""

    def write_coefficients(self, outputs: Outputs, rows: list[tuple[str, float, float]]) -> None:
        if "OUTPUT_COEFFICIENTS" in outputs:
            header = ("term", "value", "sd")
            columns = {name: [row[index] for row in rows] for index, name in enumerate(header)}
            write_table(outputs, "OUTPUT_COEFFICIENTS", columns)
            outputs.present("OUTPUT_COEFFICIENTS", f"{self.stations.quantity}: coefficients")


class Steps(NamedTuple):
    """A series' times. `fit` takes a step's number and its task, and is called for each in turn.

    `describe` adds to the report what holds for them all. Steps that do not `stand_alone` cannot
    go on after one that fails.
    """

    times: Array
    fit: Callable[[int, Task, Progress], Fitted]
    describe: Callable[[Outputs, Report], None] = lambda outputs, report: None
    stand_alone: bool = True
