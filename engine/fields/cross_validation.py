"""Scores a method on stations that it has not seen."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable, Literal, NamedTuple, Protocol, get_args, runtime_checkable

import numpy as np

from ..core.arrays import Array, compact_groups
from ..core.checks import require_positive, require_whole
from ..core.errors import InputError, require_choice
from ..core.frame import Frame
from ..core.language import tr
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Validation
from ..core.series import Series
from .field import Field
from .method import Method, require_method

Scheme = Literal["loo", "kfold", "blocked"]
SCHEMES: tuple[Scheme, ...] = get_args(Scheme)
# The inputs of a fit that may have an entry for each observation.
_BY_ROW = ("directions", "ids", "times")


@runtime_checkable
class SeriesMethod(Protocol):
    """Frozen settings that fit one field, such as a velocity, to a whole series."""

    def fit(self, series: Series, *, progress: Progress = NO_PROGRESS) -> Field: ...

    def _station_targets(self, series: Series) -> tuple[Observations, Array]:
        """The field's value as each station observed it, and each row's station among those.

        A row of station -1 is never held out.
        """


@dataclass(frozen=True)
class CrossValidation:
    """A way to hold out stations and predict them from the others.

    Parameters
    ----------
    scheme : {"kfold", "loo", "blocked"}, default "kfold"
        "loo" leaves out one station at a time, and keeps the parameters fitted to all. The others
        fit everything anew in each fold: "kfold" draws the folds at random, and "blocked" holds
        out whole areas, which tests how a method bridges gaps.
    folds : int, default 10
        For "kfold" and "blocked". There are fewer if stations or blocks run out.
    block_size : float, optional
        The side of the squares that "blocked" holds out, in metres. By default each fold is one
        compact region.
    seed : int or None, default 0
        Another number draws other folds, and None draws new ones on every run.

    Examples
    --------
    >>> import numpy as np
    >>> from isofield.engine import CrossValidation, InverseDistance, Locations, Observations
    >>> x, y = np.mgrid[:1000:100, :1000:100]
    >>> stations = Observations(Locations(x, y), x / 100)
    >>> near = CrossValidation("loo").run(InverseDistance(), stations)
    >>> far = CrossValidation("blocked", folds=4).run(InverseDistance(), stations)
    >>> print(f"{near.rmse:.1f} {far.rmse:.1f}")
    1.0 2.7
    """

    scheme: Scheme = "kfold"
    folds: int = 10
    block_size: float | None = None
    seed: int | None = 0

    def __post_init__(self) -> None:
        require_choice("scheme", self.scheme, SCHEMES)
        require_whole("folds", self.folds, 2)
        if self.block_size is not None:
            require_positive("block_size", self.block_size)
        if self.seed is not None:
            require_whole("seed", self.seed, 0)

    def assign(self, observations: Observations) -> Array:
        """Put each station in a fold. Stations at one place stay together.

        Parameters
        ----------
        observations : Observations

        Returns
        -------
        ndarray of int
            Each station's fold, from 0.
        """
        positions = Frame.around(observations.locations).positions(observations.locations)
        blocked = self.scheme == "blocked"
        if blocked and self.block_size is not None:
            positions = np.floor((positions - positions.min(axis=0)) / self.block_size)
        places, place = np.unique(positions, axis=0, return_inverse=True)
        if len(places) < 2:
            raise InputError(
                tr(
                    "All stations lie in one block or at one place, so none can be held out. "
                    "Add stations, or lower `block_size`."
                )
            )
        folds = int(self.folds)
        random = np.random.default_rng(None if self.seed is None else int(self.seed))
        fold = random.permutation(len(places)) % folds
        if blocked and self.block_size is None:
            places_in_a_fold = -(-len(places) // folds)
            for index, members in enumerate(compact_groups(places, places_in_a_fold)):
                fold[members] = index
        return np.asarray(fold[place.ravel()])

    def run(
        self,
        method: Method | SeriesMethod,
        observations: Observations | Series,
        *,
        progress: Progress = NO_PROGRESS,
        **inputs: Any,
    ) -> Validation:
        """Predict each station without it.

        Parameters
        ----------
        method : Collocation, Vera, Bicubic, Cokriging, Wind, Deformation and so on
            Any settings whose `fit` returns a field.
        observations : Observations or Series
            A `Series` for `Deformation`. A benchmark is then held out with all its epochs, and
            its own rate is compared with the predicted velocity.
        progress : Progress, optional
        inputs
            What else the method's `fit` takes, by name: `directions` for `Wind`, `secondary` for
            `Cokriging`, or a `barrier` for `Vera`. Folds hold no secondary quantity out.

        Returns
        -------
        Validation
            With an entry for each station, or for each benchmark that has a rate.
        """
        problem = _problem(method, observations, inputs)
        if self.scheme == "loo":
            field = problem.fit(slice(None), progress.part(0.0, 0.8))
            return field.cross_validate(progress=progress.part(0.8, 1.0))
        targets, station = problem.targets()
        fold = self.assign(targets)
        fold_of_row = np.where(station >= 0, fold[station], -1)
        count = fold.max() + 1
        estimate = np.empty(len(targets))
        sd = np.empty(len(targets))
        for index in range(count):
            step = progress.step(index, count)
            held_out = fold == index
            field = problem.fit(fold_of_row != index, step.part(0.0, 0.9))
            result = field.predict(targets.locations[held_out], progress=step.part(0.9, 1.0))
            estimate[held_out] = result.estimate
            sd[held_out] = result.sd_obs
        return Validation(targets.values.copy(), estimate, sd)


class _Problem(NamedTuple):
    """`fit` takes some rows of the data. `targets` is as `SeriesMethod._station_targets`."""

    fit: Callable[[Array | slice, Progress], Field]
    targets: Callable[[], tuple[Observations, Array]]


def _problem(method: Any, data: Observations | Series, inputs: dict[str, Any]) -> _Problem:
    """Refuses data of a kind that the method does not fit."""
    require_method(method, inputs)

    def fit(rows: Array | slice, progress: Progress) -> Any:
        of_rows = {
            name: np.ravel(each)[rows] if name in _BY_ROW and np.size(each) == len(data) else each
            for name, each in inputs.items()
        }
        return method.fit(data[rows], **of_rows, progress=progress)

    if isinstance(method, SeriesMethod):
        if isinstance(data, Series):
            return _Problem(fit, lambda: method._station_targets(data))
        template = tr("`observations` must be a Series for {method}, not {given}.")
    elif isinstance(data, Observations):
        return _Problem(fit, lambda: (data, np.arange(len(data))))
    else:
        template = tr("`observations` must be Observations of one time for {method}, not {given}.")
    raise InputError(template.format(method=type(method).__name__, given=type(data).__name__))
