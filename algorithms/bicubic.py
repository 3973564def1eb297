"""isofield:bicubic"""

from __future__ import annotations

from ..engine import Progress
from ..engine.core.times import iso
from .fitted import FIELD_RASTERS, Fitted, Task
from .layers.job import Job
from .layers.networks import read_benchmarks, saved_network
from .layers.stations import Stations
from .surface_algorithm import SHAPE_RASTERS, FittedSurface, SurfaceAlgorithm, surface_settings


class BicubicAlgorithm(SurfaceAlgorithm):
    ID = "bicubic"
    TITLE = "Bicubic surface"
    TAGS = ("subsidence", "height change", "spline", "finite elements", "slope", "curvature")
    HELP = (
        "Makes a smooth surface and its standard error from height changes, or rates, at "
        "benchmarks. It also gives slope and curvature, which are what damages buildings.\n"
        "For levelled changes, give the saved network: their errors are then correlated as they "
        "were measured. For velocity over several epochs, use 'Deformation over time'."
    )
    RASTERS = (*FIELD_RASTERS, *SHAPE_RASTERS)

    def read(self, job: Job) -> Stations:
        stations = read_benchmarks(job)
        times = stations.times
        if times is None or job.given("TIME_FIELD"):
            return stations
        job.inform(f"The last epoch, {iso(times.max()[None])[0]}, is mapped. TIME_FIELD maps all.")
        return stations.only(times == times.max(), "an earlier epoch")

    def fit(self, task: Task, progress: Progress) -> Fitted:
        job = task.job
        stations = task.stations
        field = surface_settings(job).fit(
            stations.observations,
            network=job.once(saved_network),
            ids=stations.labels,
            times=stations.times,
            cover=task.targets,
            progress=progress,
        )
        return FittedSurface(field, stations, job)
