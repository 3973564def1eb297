"""Fits the steps of a series in other processes, or on a cluster."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import ExitStack, closing
from typing import Any, Callable, NamedTuple

from ..core.coordinates import DatumShift, chosen_datum_shifts, using_datum_shifts
from ..core.errors import InputError
from ..core.observations import Observations
from ..core.progress import Progress
from ..fields.field import Field, Method
from ..inputs.stations import Stations
from ..linalg.processes import Processes
from ..linalg.threads import cores, in_order
from .fitted_field import FittedField
from .steps import FittedStep, Step, StepResult, fit_each, gist_of

# Starting the processes takes as long as so many small fits.
_FEWEST_STEPS = 50
# A larger fit shares itself among threads, and its matrices would take long to send.
_MOST_STATIONS = 1000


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

    count = len(stations.require_steps())
    pays = count >= _FEWEST_STEPS and cores() > 1 and len(stations) / count <= _MOST_STATIONS
    if stations.step_names or (cluster is None and not pays):
        yield from fit_each(steps, fit_here)
        return
    waiting: deque[Step] = deque()

    def jobs() -> Iterator[_Job]:
        for step in steps:
            waiting.append(step)
            yield _Job(method, step.stations.observations, chosen_datum_shifts())

    said: set[str] = set()
    with ExitStack() as stack:
        workers = cluster or stack.enter_context(Processes())
        for field, gists in stack.enter_context(
            closing(in_order(_Job.run, jobs(), progress, workers))
        ):
            step = waiting.popleft()
            if field is None or not gists <= said:
                said |= gists
                yield from fit_each([step], fit_here)
            else:
                yield FittedStep.of(step, wrap(field, step.stations))
