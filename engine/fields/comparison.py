"""Ranks methods by how well they predict stations that they have not seen."""

from __future__ import annotations

import math
import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from ..core.arrays import Array
from ..core.checks import require_instance
from ..core.errors import InputError, require_choice
from ..core.language import tr
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Validation
from .cross_validation import CrossValidation
from .inverse_distance import InverseDistance
from .method import Method

Criterion = Literal["rmse", "bias", "crps", "coverage"]
CRITERIA: tuple[Criterion, ...] = get_args(Criterion)
BASELINE = "idw"
_TEN_FOLDS = CrossValidation()


@dataclass(frozen=True, eq=False)
class Comparison:
    """What `compare_methods` found.

    Attributes
    ----------
    ranking : tuple of str
        The methods' names, the best first. Those that refused the data come last.
    validations : dict of str to Validation
        For each method that could be scored.
    refusals : dict of str to str
        For each of the others, the reason.
    seconds : dict of str to float
        How long each method took.
    validation : CrossValidation
        How stations were held out.
    rank_by : str
        The score behind the ranking.

    Examples
    --------
    >>> from isofield.engine import Collocation, Locations, Observations, Progress, compare_methods
    >>> stations = Observations(Locations(range(8), [0, 3] * 4), range(-4, 4))
    >>> methods = {"log": Collocation(transform="log")}
    >>> comparison = compare_methods(methods, stations, progress=Progress(warn=lambda text: None))
    >>> print(comparison.ranking, list(comparison.refusals))
    ('idw', 'log') ['log']
    """

    ranking: tuple[str, ...]
    validations: dict[str, Validation]
    refusals: dict[str, str]
    seconds: dict[str, float]
    validation: CrossValidation
    rank_by: Criterion

    def table(self) -> dict[str, Array]:
        """List the scores, with a row for each method in the order of the ranking.

        Returns
        -------
        dict of str to ndarray
            The columns `rank` (from 1), `method`, `rmse`, `bias`, `crps`, `coverage`, `skill`,
            `seconds` and `note`, which holds a refusal. `skill` is 1 - RMSE / the baseline's RMSE.
            A method that refused the data has NaN for its scores.
        """
        scores = {
            criterion: np.array([self._score(name, criterion) for name in self.ranking])
            for criterion in CRITERIA
        }
        baseline_rmse = self._score(BASELINE, "rmse") or math.nan
        return {
            "rank": np.arange(1, len(self.ranking) + 1),
            "method": np.array(self.ranking),
            **{str(criterion): column for criterion, column in scores.items()},
            "skill": 1 - scores["rmse"] / baseline_rmse,
            "seconds": np.array([round(self.seconds[name], 2) for name in self.ranking]),
            "note": np.array([self.refusals.get(name, "") for name in self.ranking]),
        }

    def _score(self, name: str, criterion: Criterion) -> float:
        return getattr(self.validations[name], criterion) if name in self.validations else math.nan


def compare_methods(
    methods: Mapping[str, Method],
    observations: Observations,
    *,
    validation: CrossValidation = _TEN_FOLDS,
    rank_by: Criterion = "rmse",
    progress: Progress = NO_PROGRESS,
) -> Comparison:
    """Cross-validate several methods on the same stations, and rank them.

    Parameters
    ----------
    methods : mapping of str to settings
        Such as `Collocation()` or `Vera()`, under names of your choice. The baseline is the one
        named "idw". If there is none, `InverseDistance()` is added under that name.
    observations : Observations
    validation : CrossValidation, optional
        By default, ten random folds. All methods get the same folds, unless its seed is None.
    rank_by : {"rmse", "bias", "crps", "coverage"}, default "rmse"
        Bias ranks by nearness to 0, and coverage by nearness to 0.95.
    progress : Progress, optional
        It is warned of each method that refuses the data.

    Returns
    -------
    Comparison

    Raises
    ------
    InputError
        If every method refuses the data.

    Examples
    --------
    >>> import numpy as np
    >>> from isofield.engine import Collocation, CrossValidation, Locations, Observations
    >>> from isofield.engine import compare_methods
    >>> x, y = np.random.default_rng(0).uniform(0, 1000, (2, 40))
    >>> stations = Observations(Locations(x, y), np.sin(x / 200) + np.cos(y / 300))
    >>> methods = {"kriging": Collocation()}
    >>> comparison = compare_methods(methods, stations, validation=CrossValidation("loo"))
    >>> print(comparison.ranking, comparison.table()["skill"][0] > 0.5)
    ('kriging', 'idw') True
    """
    _require_methods(methods)
    require_instance("observations", observations, Observations)
    require_instance("validation", validation, CrossValidation)
    require_choice("rank_by", rank_by, CRITERIA)
    if len(observations) and np.ptp(observations.values) == 0:
        progress.warn_of(
            "constant", tr("All values are equal, so every method finds that constant.")
        )

    methods = {BASELINE: InverseDistance(), **methods}
    # The baseline is there unasked, so it is not refused for what it cannot take.
    bare = Observations(observations.locations, observations.values)
    validations: dict[str, Validation] = {}
    refusals: dict[str, str] = {}
    seconds: dict[str, float] = {}
    for index, (name, method) in enumerate(methods.items()):
        start = time.perf_counter()
        step = progress.step(index, len(methods)).quiet()
        given = bare if name == BASELINE else observations
        try:
            validations[name] = validation.run(method, given, progress=step)
        except InputError as error:
            refusals[name] = str(error)
        seconds[name] = time.perf_counter() - start

    if not validations:
        raise InputError(refusals[BASELINE])
    for name, reason in refusals.items():
        message = tr("'{method}' could not be scored. {reason}")
        progress.warn_of("no_estimate", message.format(method=name, reason=reason))
    scored = sorted(validations, key=lambda name: _distance_from_ideal(validations[name], rank_by))
    return Comparison((*scored, *refusals), validations, refusals, seconds, validation, rank_by)


def _require_methods(methods: Mapping[str, Method]) -> None:
    if not isinstance(methods, Mapping) or any(
        isinstance(method, type) or not hasattr(method, "fit") for method in methods.values()
    ):
        raise InputError(tr("`methods` must map names to settings, such as Collocation()."))


def _distance_from_ideal(validation: Validation, criterion: Criterion) -> float:
    ideal = 0.95 if criterion == "coverage" else 0.0
    distance = abs(getattr(validation, criterion) - ideal)
    return math.inf if math.isnan(distance) else distance
