"""What the settings of every method share: their inputs, and the loop over a series."""

from __future__ import annotations

import inspect
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any, Callable, Generic, Protocol, TypeVar

import numpy as np

from ..core.arrays import Array
from ..core.checks import require_instance
from ..core.errors import InputError
from ..core.language import argument_name, tr
from ..core.observations import Observations, given_inputs
from ..core.progress import NO_PROGRESS, Progress
from ..core.series import Series
from .field import Field
from .kinds import resolved_kind

SomeField = TypeVar("SomeField", bound=Field, covariant=True)
SomeMethod = TypeVar("SomeMethod")
# Fits one time of a series that it has been prepared for.
FitTime = Callable[[np.datetime64, Progress], SomeField]

OF_ASSIMILATION = ("background", "regime")


class Method(Protocol):
    """Frozen settings."""

    def fit(self, observations: Observations, *, progress: Progress = NO_PROGRESS) -> Field: ...


class FitsEachTime(Generic[SomeField]):
    """Gives `fit_series` to a dataclass that has `fit` and `kind`."""

    def fit_series(
        self, series: Series, *, progress: Progress = NO_PROGRESS
    ) -> Iterator[tuple[np.datetime64, SomeField]]:
        """Fit each time of a series in turn. All are of one `kind`.

        Parameters
        ----------
        series : Series
            It is copied.
        progress : Progress, optional

        Returns
        -------
        iterator of (numpy.datetime64, Field)
            A field is fitted only when it is asked for. A time that fails ends the iteration.
        """
        require_instance("series", series, Series)
        fit_time = self._prepare(series.copy(), progress.part(0.0, 0.1))
        return each_time(np.unique(series.times), fit_time, progress.part(0.1, 1.0))

    def _prepare(self, series: Series, progress: Progress) -> FitTime[SomeField]:
        """The work that all times share."""
        method: Any = with_one_kind(self, series.observations, progress)
        return lambda time, step: method.fit(at_time(series, time), progress=step)


def each_time(
    times: Array, fit_time: FitTime[SomeField], progress: Progress
) -> Iterator[tuple[np.datetime64, SomeField]]:
    for number, time in enumerate(times):
        yield time, fit_time(time, progress.step(number, len(times)))


def at_time(series: Series, time: np.datetime64) -> Observations:
    return series.observations[np.flatnonzero(series.times == time)]


def with_one_kind(method: SomeMethod, observations: Observations, progress: Progress) -> SomeMethod:
    """A series has one kind, though it rains everywhere on some of its days."""
    settings: Any = method
    return replace(settings, kind=resolved_kind(settings.kind, observations, progress))


def check_inputs(
    method: object, observations: Observations, lacking: Collection[str], progress: Progress
) -> None:
    """Of the inputs that the method is `lacking` a use for, none is dropped in silence.

    Gradients are measurements, and are refused. The others come with the stations, which several
    methods may share.
    """
    name = type(method).__name__
    unused = [each for each in given_inputs(observations) if each in lacking]
    if "gradients" in unused:
        message = tr("{method} takes no `gradients`. Use collocation for them.")
        raise InputError(message.format(method=name), argument="gradients")
    if unused:
        message = tr("{method} does not use {inputs}.")
        inputs = ", ".join(map(argument_name, unused))
        progress.warn_of("unused", message.format(method=name, inputs=inputs))


def require_method(method: Any, inputs: Mapping[str, object]) -> None:
    """That its `fit` takes those `inputs` beside the observations, and needs no others."""
    if isinstance(method, type) or not hasattr(method, "fit"):
        raise InputError(tr("`method` must be a method's settings, such as Collocation()."))
    try:
        inspect.signature(method.fit).bind(None, **inputs, progress=None)
    except TypeError as error:
        message = tr("The inputs do not suit {method}: {reason}. Give each by its name.")
        raise InputError(message.format(method=type(method).__name__, reason=error)) from error
