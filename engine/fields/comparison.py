"""Scores methods on stations that they have not seen."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..core.arrays import Array, compact_groups
from ..core.errors import InputError, require_choice
from ..core.frame import Frame
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Validation
from .field import Method

BASELINE = "idw"
SCHEMES = ("loo", "kfold", "blocked")
CRITERIA: dict[str, Callable[[Validation], float]] = {
    "rmse": lambda result: result.rmse,
    "bias": lambda result: abs(result.bias),
    "crps": lambda result: result.crps,
    "coverage": lambda result: abs(result.coverage - 0.95),
}


@dataclass(frozen=True)
class CrossValidation:
    """`scheme` "loo" keeps the parameters fitted to all stations; the others refit in each fold.

    "kfold" draws the folds at random. "blocked" holds out squares of `block_size` metres, or with
    None one compact region a fold.
    """

    scheme: str = "kfold"
    folds: int = 10
    block_size: float | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        require_choice("VALIDATION", self.scheme, SCHEMES)
        if self.folds < 2:
            raise InputError(f"FOLDS must be 2 or more, not {self.folds}.")
        if self.block_size is not None and not self.block_size > 0:
            raise InputError(f"BLOCK_SIZE must be above 0, not {self.block_size:g}.")

    def assign(self, observations: Observations) -> Array:
        """Each station's fold. Stations at one place stay together."""
        positions = Frame.around(observations.locations).positions(observations.locations)
        blocked = self.scheme == "blocked"
        if blocked and self.block_size is not None:
            positions = np.floor((positions - positions.min(axis=0)) / self.block_size)
        places, place = np.unique(positions, axis=0, return_inverse=True)
        if len(places) < 2:
            raise InputError(
                "All stations lie in one block or at one place, so none can be held out. "
                "Add stations, or lower BLOCK_SIZE."
            )
        fold = np.random.default_rng(self.seed).permutation(len(places)) % self.folds
        if blocked and self.block_size is None:
            for index, members in enumerate(compact_groups(places, -(-len(places) // self.folds))):
                fold[members] = index
        return np.asarray(fold[place.ravel()])

    def run(
        self, method: Method, observations: Observations, *, progress: Progress = NO_PROGRESS
    ) -> Validation:
        if self.scheme == "loo":
            field = method.fit(observations, progress=progress.part(0.0, 0.8))
            return field.cross_validate(progress=progress.part(0.8, 1.0))
        fold = self.assign(observations)
        estimate, sd = np.empty((2, len(observations)))
        for index in range(fold.max() + 1):
            step, held = progress.step(index, fold.max() + 1), fold == index
            field = method.fit(observations[~held], progress=step.part(0.0, 0.9))
            result = field.predict(observations.locations[held], progress=step.part(0.9, 1.0))
            estimate[held], sd[held] = result.estimate, result.sd_obs
        return Validation(observations.values, estimate, sd)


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
