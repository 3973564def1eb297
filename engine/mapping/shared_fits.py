"""Fits the steps of a series on a cluster.

Threads would only slow these small fits down, since they spend their time in Python.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from typing import Any, Callable, NamedTuple

from ..core.coordinates import DatumShift, chosen_datum_shifts, using_datum_shifts
from ..core.errors import InputError
from ..core.observations import Observations
from ..core.progress import Progress
from ..fields.field import Field
from ..fields.method import Method
from ..inputs.stations import Stations
from ..linalg.threads import in_order
from .fitted_field import FittedField
from .steps import FittedStep, Step, StepResult, fit_each, gist_of


class _Job(NamedTuple):
    method: Method
    observations: Observations
    shifts: tuple[DatumShift, ...]

    def run(self) -> tuple[Field | None, set[str]]:
        """The field, unless there is none, and the gist of what the fit said."""
        said: list[str] = []
        try:
            with using_datum_shifts(self.shifts):
                progress = Progress(inform=said.append, warn=said.append)
                field = self.method.fit(self.observations, progress=progress)
        except InputError:
            return None, set()
        return field, set(map(gist_of, said))


def fit_shared(
    method: Method,
    wrap: Callable[[Any, Stations], FittedField[Field]],
    stations: Stations,
    steps: Iterable[Step],
    progress: Progress,
    cluster: Executor | None,
) -> Iterator[StepResult]:
    """A step that has something new to say is fitted again here, to say it in the user's words."""

    def fit_here(step: Step) -> FittedField[Field]:
        return wrap(method.fit(step.stations.observations, progress=step.progress), step.stations)

    if cluster is None or stations.step_names:
        yield from fit_each(steps, fit_here)
        return
    waiting: deque[Step] = deque()

    def jobs() -> Iterator[_Job]:
        for step in steps:
            waiting.append(step)
            yield _Job(method, step.stations.observations, chosen_datum_shifts())

    said: set[str] = set()
    with closing(in_order(_Job.run, jobs(), progress, cluster)) as results:
        for field, gists in results:
            step = waiting.popleft()
            if field is None or not gists <= said:
                said |= gists
                yield from fit_each([step], fit_here)
            else:
                yield FittedStep.of(step, wrap(field, step.stations))
