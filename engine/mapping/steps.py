"""A series as steps, each with its own stations, and what comes of fitting them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Callable, NamedTuple, Union

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from ..core.series import groups
from ..core.times import nearest_steps
from ..core.warning_codes import SERIOUS_CODES, CodedWarning
from ..fields.field import Field
from ..fields.method import FitTime, SomeField
from ..inputs.stations import Stations
from .fitted_field import FittedField, Scores

_NUMBERS = re.compile(r"[\d.,]+")


class Step(NamedTuple):
    """`stations` are the whole series' observations `rows`. There may be none."""

    number: int
    time: np.datetime64
    rows: Array
    stations: Stations
    progress: Progress


class FittedStep(NamedTuple):
    step: Step
    fitted: FittedField[Field]
    scores: Scores

    @classmethod
    def of(cls, step: Step, fitted: FittedField[Field]) -> FittedStep:
        return cls(step, fitted, fitted.validate(step.progress.silent()))


class FailedStep(NamedTuple):
    step: Step
    reason: str


StepResult = Union[FittedStep, FailedStep]


def step_numbers(stations: Stations) -> Array:
    """The step of each observation."""
    return nearest_steps(stations.require_times(), stations.require_steps())


def gist_of(message: str) -> str:
    """Serious warnings name their stations, so their texts differ from step to step."""
    code = getattr(message, "code", "")
    return code if code in SERIOUS_CODES else _NUMBERS.sub("", message)


def steps_of(stations: Stations, progress: Progress) -> Iterator[Step]:
    """What the steps say that differs only in its numbers is said once, with its first time."""
    said: set[str] = set()
    template = (
        tr("'{time}': {message}") if stations.step_names else tr("First at {time}: {message}")
    )

    def say_once(say: Callable[[str], object], time: str, message: str) -> None:
        code = getattr(message, "code", None)
        gist = gist_of(message)
        if gist not in said or stations.step_names:
            said.add(gist)
            text = template.format(time=time, message=message)
            say(text if code is None else CodedWarning(code, text))

    times = stations.require_steps()
    labels = stations.step_labels()
    for number, rows in enumerate(groups(step_numbers(stations), len(times))):
        own_progress = replace(
            progress.step(number, len(times)),
            inform=partial(say_once, progress.inform, labels[number]),
            warn=partial(say_once, progress.warn, labels[number]),
        )
        own_progress.advance(0.0)
        yield Step(number, times[number], rows, stations.part(rows), own_progress)


def fit_each(
    steps: Iterable[Step], fit: Callable[[Step], FittedField[Field]]
) -> Iterator[StepResult]:
    """For steps that stand alone, so that one which allows no fit does not end the series."""
    for step in steps:
        try:
            result: StepResult = FittedStep.of(step, fit(step))
        except InputError as error:
            reason = str(error) if len(step.rows) else tr("No station has a value.")
            result = FailedStep(step, reason)
        yield result


def prepared_steps(
    fit_time: FitTime[SomeField],
    wrap: Callable[[SomeField, Stations], FittedField[Field]],
    steps: Iterable[Step],
) -> Iterator[StepResult]:
    """Through the same work that a method's `fit_series` does, but past a step that fails."""
    return fit_each(steps, lambda step: wrap(fit_time(step.time, step.progress), step.stations))


def each_kind_once(progress: Progress) -> Progress:
    """For a filter, which warns of every step itself."""
    raised: set[object] = set()

    def warn(warning: str) -> None:
        code = getattr(warning, "code", None)
        if code not in raised or code not in SERIOUS_CODES:
            raised.add(code)
            progress.warn(warning)

    return replace(progress, warn=warn)
