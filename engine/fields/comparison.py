"""Scores methods on stations that they have not seen."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..core.errors import InputError, require_choice
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Validation
from .cross_validation import CrossValidation
from .field import Method

BASELINE = "idw"
CRITERIA: dict[str, Callable[[Validation], float]] = {
    "rmse": lambda result: result.rmse,
    "bias": lambda result: abs(result.bias),
    "crps": lambda result: result.crps,
    "coverage": lambda result: abs(result.coverage - 0.95),
}


@dataclass(frozen=True, eq=False)
class Entry:
    """A method's result, or the reason why it has none."""

    name: str
    validation: Validation | None
    seconds: float
    refusal: str = ""


def rank_methods(
    methods: Mapping[str, Method],
    observations: Observations,
    plan: CrossValidation,
    criterion: str = "rmse",
    progress: Progress = NO_PROGRESS,
) -> list[Entry]:
    """The best first, and those that refuse the data last."""
    require_choice("RANK_BY", criterion, CRITERIA)
    if np.ptp(observations.values) == 0:
        progress.warn("All values are equal, so every method finds that constant.")
    entries = []
    for index, (name, method) in enumerate(methods.items()):
        start, validation, refusal = time.perf_counter(), None, ""
        try:
            step = progress.step(index, len(methods)).quiet()
            validation = plan.run(method, observations, progress=step)
        except InputError as error:
            refusal = str(error)
        entries.append(Entry(name, validation, time.perf_counter() - start, refusal))
    if all(entry.validation is None for entry in entries):
        raise InputError(entries[0].refusal)
    for entry in entries:
        if entry.refusal:
            progress.warn(f"'{entry.name}' could not be scored. {entry.refusal}")
    score = CRITERIA[criterion]
    return sorted(
        entries, key=lambda entry: score(entry.validation) if entry.validation else np.inf
    )
