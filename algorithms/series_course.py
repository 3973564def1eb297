"""The course of a field algorithm over a series: fit a step, write it, and let it go."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..engine import InputError, Locations, Progress, Validation
from ..engine.core.arrays import Array
from ..engine.core.series import groups
from ..engine.core.times import iso, missing_steps, nearest_steps
from ..engine.linalg.cluster import cluster
from ..engine.rendering.rendering import ON_THE_MESH, Canvas, Evaluate
from ..engine.rendering.sharing import shared_out
from ..engine.reports.document import Report
from ..engine.reports.series import add_course
from .field_results import Scores, add_preview, write_numbers, write_points
from .fitted import Fitted, Steps, Task
from .layers.job import Job
from .layers.places import Places
from .layers.targets import times_of

_MOST_POINT_ROWS = 20_000_000


class Destinations(NamedTuple):
    rasters: Mapping[str, Path]
    mesh: Path | None
    dtype: str
    points: tuple[Places, Locations] | None


def run_series(task: Task, steps: Steps, destinations: Destinations, report: Report) -> None:
    job, outputs, stations, _, canvas = task
    times, names = steps.times, iso(steps.times)
    rasters, mesh, dtype, places = destinations
    points = _Points(job, *places, times) if places else None
    record = _Record(len(stations.labels), len(times))
    step_of = nearest_steps(stations.times, times)

    def fields() -> Iterator[Fitted | None]:
        for index, rows in enumerate(groups(step_of, len(times))):
            progress, fitted = job.progress.part(0.1, 0.9).step(index, len(times)), None
            progress.advance(0.0)
            with job.at_step(names[index]):
                try:
                    fitted = steps.fit(index, task._replace(stations=stations.part(rows)), progress)
                    record.add(index, rows, fitted, progress.silent())
                except InputError as error:
                    if not steps.stand_alone:
                        raise
                    record.faults[index] = str(error) if len(rows) else "No station has a value."
                if points and fitted:
                    points.add(index, fitted, progress.silent())
            yield fitted
        if record.fullest is None:
            raise InputError(record.faults[int(np.argmax(np.bincount(step_of[step_of >= 0])))])

    pending = fields()
    if canvas is not None and (rasters or mesh):
        writer = canvas.series_writer(rasters, mesh, dtype, times, job.progress)
        with writer as add, ahead(job, canvas, pending, destinations) as evaluate:
            for _ in times:
                add(evaluate, job.progress.silent())
    deque(pending, maxlen=0)
    record.warn(job, times)
    scores = record.scores(task)
    scores.write(outputs)
    write_numbers(outputs, {name: np.nanmedian(each) for name, each in record.numbers.items()})
    if points:
        write_points(outputs, stations.quantity, points.places, points.rows, points.columns)
    stations.add_to(report, job)
    steps.describe(outputs, report)
    if "OUTPUT_REPORT" in outputs and record.fullest is not None:
        index, fitted = record.fullest
        faults = [(names[step], fault) for step, fault in record.faults.items()]
        add_course(report, times, step_of[scores.rows], scores.validation, record.numbers, faults)
        report.heading(f"Model at {names[index]}")
        report.facts(fitted.field.describe())
        if canvas is not None:
            progress = job.progress.part(0.92, 0.98)
            add_preview(report, canvas, fitted, progress, f"Field at {names[index]}")
        scores.add_to(report)


@contextmanager
def ahead(
    job: Job, canvas: Canvas, fields: Iterable[Fitted | None], destinations: Destinations
) -> Iterator[Evaluate]:
    """Gives each field's tiles in turn, which the cores or the cluster work out beforehand."""
    names, progress = (
        {*destinations.rasters, *ON_THE_MESH * bool(destinations.mesh)},
        job.progress.silent(),
    )
    tiles = (
        fitted.tile(cells, names, progress) if fitted else _nothing(cells, names)
        for fitted in fields
        for cells in canvas.cells(progress)
    )
    with closing(shared_out(tiles, job.once(executor_of), progress)) as results:
        yield lambda *_: next(results)


def executor_of(job: Job) -> Executor | None:
    address = job.text("SCHEDULER").strip()
    return job.resources.enter_context(cluster(address)) if address else None


def _nothing(locations: Locations, names: Collection[str]) -> dict[str, Array]:
    return {name: np.full(len(locations), np.nan) for name in names}


class _Record:
    """What stays of each step. Only the field with the most stations is kept, for the report."""

    def __init__(self, rows: int, steps: int) -> None:
        self._columns: dict[str, Array] = defaultdict(lambda: np.full(rows, np.nan))
        self._used, self._counts = np.zeros(rows, dtype=bool), np.zeros(steps, dtype=int)
        self.numbers: dict[str, Array] = defaultdict(lambda: np.full(steps, np.nan))
        self.faults: dict[int, str] = {}
        self.fullest: tuple[int, Fitted] | None = None

    def add(self, index: int, rows: Array, fitted: Fitted, progress: Progress) -> None:
        rows, validation = (
            rows[fitted.stations.entries],
            fitted.field.cross_validate(progress=progress),
        )
        for name, column in {**vars(validation), **fitted.rivals}.items():
            self._columns[name][rows] = column
        for name, number in fitted.numbers.items():
            self.numbers[name][index] = number
        self._used[rows], self._counts[index] = True, len(rows)
        if len(rows) and (self.fullest is None or len(rows) > self._counts[self.fullest[0]]):
            self.fullest = index, fitted

    def scores(self, task: Task) -> Scores:
        columns = {name: column[self._used] for name, column in self._columns.items()}
        validation = Validation(*map(columns.pop, ("observed", "estimate", "sd")))
        return Scores(task.stations, np.flatnonzero(self._used), validation, columns)

    def warn(self, job: Job, times: Array) -> None:
        names, empty = (
            iso(times),
            [i for i in np.flatnonzero(self._counts == 0) if i not in self.faults],
        )
        if self.faults:
            first, fault = next(iter(self.faults.items()))
            job.warn(
                f"{len(self.faults)} of {len(times)} steps have no field, first {names[first]}: "
                f"{fault}"
            )
        if empty:
            job.warn(
                f"{len(empty)} of {len(times)} steps have no data, first {names[empty[0]]}. There "
                "the result is the background or the forecast."
            )
        absent = missing_steps(times)
        if len(absent):
            job.warn(
                f"{len(absent)} step(s) have no data and no row, first {iso(absent)[0]}. They get "
                "no band."
            )


class _Points:
    """Each point at its own time, or without times every point at every step."""

    def __init__(self, job: Job, places: Places, locations: Locations, times: Array) -> None:
        self.places, self._locations, own = places, locations, times_of(job, places)
        self.rows, self.columns = np.arange(len(places)), {}
        if own is None:
            if len(places) * len(times) > _MOST_POINT_ROWS:
                raise InputError(
                    f"{len(places):,} POINTS at {len(times):,} times make more than "
                    f"{_MOST_POINT_ROWS:,} rows. Give fewer, or give each its time."
                )
            step, self.rows = np.indices((len(times), len(places))).reshape(2, -1)
            self.columns[job.text("TIME_FIELD")] = np.array(iso(times), dtype=object)[step]
        else:
            step = nearest_steps(own, times)
            if step.min() < 0:
                job.warn(f"{np.sum(step < 0)} of POINTS have a time that the series does not have.")
        self._by_step = list(groups(step, len(times)))
        self.columns["estimate"] = np.full(len(self.rows), np.nan)

    def add(self, index: int, fitted: Fitted, progress: Progress) -> None:
        slots = self._by_step[index]
        rows = self.rows[slots]
        if len(rows):
            found = fitted.at_points(self.places[rows], self._locations[rows], progress)
            for name, column in found.items():
                if name not in self.columns:
                    self.columns[name] = np.full(len(self.rows), np.nan)
                self.columns[name][slots] = column
