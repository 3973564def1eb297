"""The settings of a cokriging, and its choice of the quantities that help."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from ...core import transforms
from ...core.checks import require_instance
from ...core.errors import InputError, require_choice
from ...core.language import tr
from ...core.observations import Observations, with_columns
from ...core.progress import NO_PROGRESS, Progress, decide
from ...core.series import Series
from ...covariance.model import Component, Factor
from ...fields.fit_checks import FitChecks
from ...fields.kinds import KINDS, Kind
from ...fields.method import (
    OF_ASSIMILATION,
    FitTime,
    at_time,
    check_inputs,
    each_time,
    with_one_kind,
)
from ..collocated_field import CollocatedField
from ..collocation import Collocation, collocate, formulate
from ..field_parts import fitted_covariances
from ..formulation import Formulation
from ..settings import TRANSFORM_CHOICES, TransformChoice
from ..solvers.dense import MOST_OBSERVATIONS
from ..solvers.problem import Problem
from ..solvers.trend import Trend
from .cokriged_field import CokrigedField, Drift, Gain, observed_with
from .joint import JointSolution
from .likelihood import Likelihood
from .model import Coregionalisation
from .stack import share_of_places_in_common, with_tilt

_MOST_OTHERS = 5
_FEWEST_VALUES = 8
# Each cell's error costs the square of the rows in one matrix.
_MOST_JOINT_ROWS = 2500
# In deviance, for three more parameters. Chance passes it about once in a hundred times.
_LEAST_EVIDENCE = 11.0
# Of the leave-one-out RMSE without it.
_WITH_A_DRIFT = 0.9
_PLAIN_METRIC = Component((Factor("exponential", 1.0),), 1.0)


@dataclass(frozen=True)
class Cokriging:
    """Kriging of a value with the help of up to five other quantities.

    They may be measured at the same or at other places. One that does not help is left out.

    Parameters
    ----------
    model : Coregionalisation, optional
        Else it is estimated. With a given one all quantities are used, each about a constant mean.
    transform : {"auto", "none", "log", "sqrt"}, default "auto"
        Of every quantity. "auto" takes each one's most likely, or none for all if that validates
        better; with a given `model` it is none.
    kind : {"auto", "any", "amount", "percentage", "binary"}, default "auto"
        As in `Collocation`, but the field is only cut off at the bounds.

    Notes
    -----
    A quantity that is measured mostly elsewhere has a tilt of its own. Beyond 2,500 measurements in
    all, the densest quantities are mapped first, and their maps join a linear trend.

    References
    ----------
    The collocation is Schuh's (2016); see `Collocation`.

    Examples
    --------
    Lead is known at 20 places, and zinc at 80.

    >>> import numpy as np
    >>> from isofield.engine import Cokriging, Locations, Observations
    >>> random = np.random.default_rng(0)
    >>> places = Locations(*random.uniform(0, 1000, (2, 80)))
    >>> pattern = np.sin(places.x / 90) + np.cos(places.y / 120)
    >>> lead = Observations(places[:20], pattern[:20] + random.normal(0, 0.1, 20))
    >>> zinc = Observations(places, 3 * pattern + random.normal(0, 0.1, 80))
    >>> field = Cokriging().fit(lead, {"zinc": zinc})
    >>> print(field.gains[0].use, field.cross_validate().rmse < field.rmse_alone / 2)
    joint True
    """

    model: Coregionalisation | None = None
    transform: TransformChoice = "auto"
    kind: Kind = "auto"

    def __post_init__(self) -> None:
        require_choice("kind", self.kind, KINDS)
        require_choice("transform", self.transform, TRANSFORM_CHOICES)
        if self.model is not None:
            require_instance("model", self.model, Coregionalisation)

    def fit(
        self,
        observations: Observations,
        secondary: Mapping[str, Observations],
        *,
        progress: Progress = NO_PROGRESS,
    ) -> CokrigedField:
        """Find out which quantities help, and how.

        Parameters
        ----------
        observations : Observations
            Of the value. Its elevation and covariates join its trend.
        secondary : mapping of str to Observations
            The other quantities by their names, each with 8 measurements or more. They are copied.
        progress : Progress, optional

        Returns
        -------
        CokrigedField
        """
        _require_usable(observations, secondary)
        checks = FitChecks.of(self, observations, OF_ASSIMILATION, progress)
        observations = checks.within(self.kind, observations.copy())
        search = _Search(self, observations, checks.progress)
        field = search.given(self.model, secondary) if self.model else search.best(secondary)
        return checks.finish(field, observations, None)

    def fit_series(
        self,
        series: Series,
        secondary: Mapping[str, Series | Observations],
        *,
        progress: Progress = NO_PROGRESS,
    ) -> Iterator[tuple[np.datetime64, CokrigedField]]:
        """Fit each time of a series in turn. All are of one `kind`.

        Parameters
        ----------
        series : Series
            Of the value. It is copied.
        secondary : mapping of str to Series or Observations
            A `Series` gives each time its rows of that time. `Observations` hold for all times.
        progress : Progress, optional

        Returns
        -------
        iterator of (numpy.datetime64, CokrigedField)
            A field is fitted only when it is asked for. A time that fails ends the iteration.
        """
        require_instance("series", series, Series)
        require_instance("secondary", secondary, Mapping)
        fit_time = self._prepare(series.copy(), secondary, progress)
        return each_time(np.unique(series.times), fit_time, progress)

    def _prepare(
        self, series: Series, secondary: Mapping[str, Series | Observations], progress: Progress
    ) -> FitTime[CokrigedField]:
        method = with_one_kind(self, series.observations, progress)

        def fit_time(time: np.datetime64, step: Progress) -> CokrigedField:
            others = {
                name: at_time(each, time) if isinstance(each, Series) else each
                for name, each in secondary.items()
            }
            return method.fit(at_time(series, time), others, progress=step)

        return fit_time


class _Search:
    """`core` is the best fit so far, to `observations` with the `drifts`."""

    def __init__(self, settings: Cokriging, observations: Observations, progress: Progress) -> None:
        self._settings = settings
        self._stations = observations.locations
        self._observations = observations
        self._progress = progress
        self._quiet = progress.silent().quiet()
        self._plain = Collocation(
            transform="none" if settings.transform == "auto" else settings.transform
        )
        self._core = collocate(self._plain, observations, progress.part(0.0, 0.1))
        self._rmse_alone = self._core.cross_validate().rmse
        self._drifts: dict[str, Drift] = {}
        self._gains: dict[str, Gain] = {}

    def given(
        self, model: Coregionalisation, secondary: Mapping[str, Observations]
    ) -> CokrigedField:
        rows = len(self._observations) + sum(map(len, secondary.values()))
        if np.shape(model.nugget)[0] != 1 + len(secondary) or rows > MOST_OBSERVATIONS:
            message = tr("`model` needs a row for each quantity, and takes {most:,} measurements.")
            raise InputError(message.format(most=MOST_OBSERVATIONS))
        value = formulate(self._plain, self._observations, self._progress)[0]
        others = [_beside(value, each, self._plain, self._quiet) for each in secondary.values()]
        solution = JointSolution(value, others, model, _PLAIN_METRIC, False, self._progress)
        rmse = solution.cross_validate().rmse
        gains = [Gain(name, "joint", rmse) for name in secondary]
        return CokrigedField(solution, self._stations, {}, gains, self._rmse_alone)

    def best(self, secondary: Mapping[str, Observations]) -> CokrigedField:
        rows = len(self._observations)
        sparse = {}
        for index, name in enumerate(sorted(secondary, key=lambda name: len(secondary[name]))):
            rows += len(secondary[name])
            self._gains[name] = Gain(name, "none", np.nan)
            if not np.ptp(secondary[name].values):
                continue
            if rows <= _MOST_JOINT_ROWS:
                sparse[name] = secondary[name]
            else:
                step = self._progress.part(0.1, 0.5).step(index, len(secondary)).quiet()
                self._try_as_drift(name, secondary[name], step)
        core = self._jointly(sparse) or self._core
        gains = [self._gains[name] for name in secondary]
        dropped = [gain.name for gain in gains if gain.use == "none"]
        if dropped:
            message = tr("The map does not use {names}, which did not improve it.")
            decide(self._progress, message.format(names=", ".join(dropped)))
        return CokrigedField(core, self._stations, self._drifts, gains, self._rmse_alone)

    def _try_as_drift(self, name: str, other: Observations, progress: Progress) -> None:
        drift = Drift(collocate(Collocation(), other, progress))
        term = tr("map of {name}").format(name=name)
        observations = observed_with(self._observations, {term: drift}, self._quiet)
        tilted = replace(self._plain, trend="linear")
        try:
            trial = collocate(tilted, observations, self._quiet)
        except InputError:  # The map is flat or unknown at the stations.
            return
        rmse = trial.cross_validate().rmse
        helps = rmse < _WITH_A_DRIFT * self._core.cross_validate().rmse
        self._gains[name] = Gain(name, "drift" if helps else "none", rmse)
        if helps:
            at_stations = drift.field.predict(self._stations)
            # In the values' unit, and beside the rest of the trend.
            problem = trial._formulation.problem
            design = np.column_stack(
                [problem.trend.design(problem.sites)[:, :-1], at_stations.estimate]
            )
            slope = np.linalg.lstsq(design, observations.values, rcond=None)[0][-1]
            self._drifts[term] = Drift(drift.field, slope, float(np.mean(at_stations.sd**2)))
            self._observations = observations
            self._plain = tilted
            self._core = trial

    def _jointly(self, secondary: Mapping[str, Observations]) -> JointSolution | None:
        """None if that validates no better than what there is."""
        if not secondary:
            return None
        metric = _metric_of(self._core, secondary)
        choices = [self._plain]
        if self._settings.transform == "auto" and not self._drifts:
            choices.insert(0, replace(self._plain, transform="auto"))
        best = None
        best_rmse = self._core.cross_validate().rmse
        for index, method in enumerate(choices):
            value = formulate(method, self._observations, self._quiet)[0]
            if index == 0 and len(choices) > 1 and value.transform == "none":
                continue
            progress = self._progress.part(0.5, 1.0).step(index, len(choices))
            solution, gains = self._with_related(value, secondary, method, metric, progress)
            if solution is not None and solution.cross_validate().rmse < best_rmse:
                best = solution
                best_rmse = solution.cross_validate().rmse
                self._gains.update(gains)
        return best

    def _with_related(
        self,
        value: Formulation,
        secondary: Mapping[str, Observations],
        method: Collocation,
        metric: Component,
        progress: Progress,
    ) -> tuple[JointSolution | None, dict[str, Gain]]:
        related = []
        gains = {}
        solution = None
        for index, (name, observations) in enumerate(secondary.items()):
            progress.advance(index / (len(secondary) + 1))
            other = _beside(value, observations, method, self._quiet)
            if share_of_places_in_common(value.problem, other) < 0.5:
                other = with_tilt(other)
            likelihood = Likelihood([value.problem, other], metric, self._quiet)
            model, deviance = likelihood.maximised()
            gains[name] = Gain(name, "none", np.nan)
            if likelihood.maximised(related=False).deviance - deviance > _LEAST_EVIDENCE:
                solution = JointSolution(value, [other], model, metric, True, self._quiet)
                gains[name] = Gain(name, "joint", solution.cross_validate().rmse)
                related.append(other)
        if len(related) > 1:
            model = Likelihood([value.problem, *related], metric, self._quiet).maximised().model
            solution = JointSolution(value, related, model, metric, True, self._quiet)
        return solution, gains


def _beside(
    value: Formulation, other: Observations, method: Collocation, progress: Progress
) -> Problem:
    """In the value's frame. A quantity that the given transform does not allow takes none."""
    method = Collocation(transform=method.transform)
    if method.transform != "auto" and not transforms.allows(method.transform, other.values):
        method = Collocation()
    other = other.copy()
    other.locations = with_columns(other.locations, background=None)
    problem = formulate(method, other, progress)[0].problem
    sites = replace(problem.sites, position=value.frame.positions(other.locations))
    if not np.isfinite(sites.position).all():
        raise InputError(tr("Some places of `secondary` lie far from the stations. Check its CRS."))
    return replace(
        problem, sites=sites, trend=Trend("constant", sites, problem.trend.covariate_names)
    )


def _metric_of(field: CollocatedField, secondary: Mapping[str, Observations]) -> Component:
    """That of the value's likeliest model. Height counts only if every quantity has it."""
    component = max(fitted_covariances(field), key=lambda member: member[0])[1].components[0]
    has_heights = all(each.locations.elevation is not None for each in secondary.values())
    return component if has_heights else replace(component, height_scale=0.0)


def _require_usable(observations: Observations, secondary: Mapping[str, Observations]) -> None:
    require_instance("observations", observations, Observations)
    if not isinstance(secondary, Mapping) or not 1 <= len(secondary) <= _MOST_OTHERS:
        raise InputError(tr("`secondary` takes one to five other quantities, each by its name."))
    for name, each in [(tr("the value"), observations), *secondary.items()]:
        require_instance("secondary", each, Observations)
        check_inputs(Cokriging(), each, ["gradients"], NO_PROGRESS)
        if len(each) < _FEWEST_VALUES:
            message = tr(
                "Cokriging needs {fewest} measurements of each quantity. There are {count} of "
                "{name}."
            )
            raise InputError(message.format(fewest=_FEWEST_VALUES, count=len(each), name=name))
