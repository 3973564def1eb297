"""What `optimalinterpolation` and `kalman` share: a climatology, and places with a background."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from ..engine import Locations, OptimalInterpolation, Progress
from ..engine.assimilation.climatological import ClimatologicalAnalyser
from ..engine.assimilation.climatology import MODELS
from ..engine.assimilation.optimal import Analyser
from ..engine.assimilation.saved_climatology import read_climatology
from ..engine.core.arrays import Array
from . import parameters as define
from .fitted import Fitted, Task
from .layers.backgrounds import Targets
from .layers.places import Places
from .layers.stations import Stations

CLIMATOLOGY_FILTER = "Climatologies (*.npz)"
_OF_A_COVARIANCE = ("SILL", "RANGE", "NUGGET", "MODEL_EXPRESSION", "COVARIANCE")


def model_choice() -> Any:
    return define.choice(
        "CLIMATOLOGY_MODEL",
        "Model of the climatology",
        "'a' is the same everywhere, 'b' differs by regime, and 'c' adds the leading "
        "eigenvectors. 'auto' is the one that validated best.",
        ("auto", *MODELS),
        "auto",
    )


def climatology_parameters() -> list[Any]:
    return [
        define.saved_file(
            "CLIMATOLOGY",
            "Climatology",
            "From 'Learn a climatology'. It brings the covariance, the transform, and each "
            "station's bias and error.",
            CLIMATOLOGY_FILTER,
        ),
        *define.advanced(
            model_choice(),
            define.polygons("REGIME_AREAS", "Regimes as polygons", "Elsewhere, a mixture of all."),
            define.field(
                "REGIME_AREAS_FIELD",
                "The polygons' regime",
                "Empty: the field named as the stations'.",
                of="REGIME_AREAS",
            ),
            define.raster("REGIME_RASTER", "Regimes as a raster", "A number for each regime."),
            define.text(
                "REGIME_NAMES",
                "Regimes of the raster's 1, 2, 3 …",
                "With commas between. Empty: the stations' regimes are those numbers.",
            ),
        ),
    ]


def analyser_for(task: Task, settings: OptimalInterpolation, progress: Progress) -> Analyser:
    job, series = task.job, task.stations.series()
    if not job.given("CLIMATOLOGY"):
        return Analyser(settings, series, progress)
    unused = [name for name in _OF_A_COVARIANCE if job.given(name)]
    if unused:
        job.warn(f"CLIMATOLOGY gives the covariance, so {', '.join(unused)} is not used.")
    climatology = read_climatology(Path(job.get("File", "CLIMATOLOGY")))
    return ClimatologicalAnalyser(
        settings, series, climatology, job.text("CLIMATOLOGY_MODEL"), progress
    )


class Assimilated(Fitted):
    """A field that needs the background and the regime wherever it is wanted."""

    def __init__(self, field: Any, stations: Stations, targets: Targets, step: int) -> None:
        super().__init__(field, stations)
        self._targets, self._step = targets, step
        self.rivals = field.backgrounds()

    def evaluate(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> Mapping[str, Array]:
        return self.read(self.described(locations, progress), names, progress)

    def described(self, locations: Locations, progress: Progress) -> Locations:
        return self._targets.cells(self._step, locations, progress)

    def read(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> Mapping[str, Array]:
        return super().evaluate(locations, names, progress)

    def at_points(
        self, places: Places, locations: Locations, progress: Progress
    ) -> dict[str, Array]:
        return super().at_points(places, self._targets.points(places, locations), progress)
