"""Collocation, or kriging: values = trend + signal + noise (Schuh 2016)."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..core.checks import require_instance
from ..core.language import tr
from ..core.observations import (
    GivenObservations,
    Locations,
    Observations,
    as_observations,
    with_columns,
)
from ..core.progress import NO_PROGRESS, Decision, Progress, decide
from ..core.results import Prediction
from ..core.series import Panel, Series
from ..covariance.model import FREE
from ..covariance.specification import AUTOMATIC, CovarianceModel
from ..fields.checks.naming import values_at
from ..fields.fit_checks import FitChecks
from ..fields.gap_validation import validate_across_gaps
from ..fields.kinds import LATENT_KINDS, Kind, resolved_kind, within_bounds
from ..fields.method import OF_ASSIMILATION, FitsEachTime, FitTime, at_time, check_inputs
from .adaptation import adapt
from .bounded.steps import BoundedSteps
from .collocated_field import CollocatedField
from .estimation.selection import (
    ModelRequirements,
    SillPrior,
    select,
    simplest_template,
    without_near_equal_models,
)
from .field_parts import modelled_values
from .formulation import Formulation, require_gradients_possible
from .settings import CollocationSettings, Support, support_of
from .solvers.mixture import Mixture, Route, choose_route
from .transform_selection import select_transform, within_domain


@dataclass(frozen=True)
class Collocation(CollocationSettings, FitsEachTime[CollocatedField]):
    """Simple, ordinary or universal kriging, with the error of every estimate.

    The stations' elevation and covariates join the trend. Each argument becomes an attribute.

    Parameters
    ----------
    covariance : CovarianceModel, optional
        What is not fixed in it is estimated by restricted maximum likelihood. By default all is.
    trend : {"constant", "none", "linear", "quadratic"}, default "constant"
        A polynomial in position. "constant" is ordinary kriging, and "none" is simple kriging about
        `mean`. If `mean` is given, even as 0, and `trend` is not, it becomes "none".
    mean : float, default 0
        The known mean of the transformed values. It is not used beside a `trend` other than "none",
        nor with `transform="auto"`; `fit` then warns, unless it is 0.
    transform : {"none", "log", "sqrt", "auto"}, default "none"
        For skewed values; "auto" takes the most likely. Results come back in the values' unit.
    neighbours : int, optional
        The number of nearest stations behind each estimate, or 0 for all. By default all of up to
        6,000 stations are used at once, and more in blended patches.
    block_size : float, optional
        In metres. Estimates become means over squares of this side (block kriging).
    lower_bound, upper_bound : float, optional
        In the values' unit. Estimates beyond a bound are set to it.
    smooth : bool, default False
        Ask for a field that has gradients, as `CollocatedField.predict_gradient` needs.
    adaptive : bool, default True
        Let the automatic model give outliers less weight, and scale its errors to the leave-one-out
        residuals nearby.
    exact : bool, default False
        Take no numerical shortcuts for many stations or targets, which is much slower. Unlike
        `exact` in GSTools, it does not make the field pass through the stations: for that, give the
        covariance a nugget of 0.
    kind : {"auto", "any", "amount", "percentage", "binary"}, default "auto"
        An amount, such as rain, is never negative and often 0. A percentage lies within 0 and 100.
        Their covariance, trend and parts are those of a latent field. Of values that are 0 or 1,
        "binary" maps the probability of 1. "auto" takes that, or else "amount" if a tenth are 0 and
        hardly any is negative; but "any" if a covariance, a transform or a mean is given.
    height_gradient : float, optional
        A known change of the value for each metre of elevation, such as -0.0065 for a temperature.
        By default it is estimated. It takes no `transform`, and no `kind` but "any".

    Notes
    -----
    With z the values, K their covariance, F the trend's design, and k, f the same for a target::

        trend           b = (F'K⁻¹F)⁻¹ F'K⁻¹z
        estimate        f'b + k'K⁻¹(z - Fb)
        error variance  C(0) - k'K⁻¹k + u'(F'K⁻¹F)⁻¹u,  with u = f - F'K⁻¹k

    The nugget is noise: it is in K, but not in k or C(0).

    References
    ----------
    W.-D. Schuh (2016), Signalverarbeitung in der Physikalischen Geodäsie. University of Bonn.

    Examples
    --------
    >>> from isofield.engine import Collocation, CovarianceModel, Locations, Observations
    >>> stations = Observations(Locations([0, 400], [0, 0]), [510.0, 530.0])
    >>> model = CovarianceModel("spherical", sill=100.0, range=300.0, nugget=0.0)
    >>> far_away = Locations([5000], [0])
    >>> for method in (Collocation(model), Collocation(model, mean=500)):
    ...     print(f"{method.trend}: {method.fit(stations).predict(far_away).estimate[0]:.0f}")
    constant: 520
    none: 500
    """

    def fit(
        self,
        observations: GivenObservations,
        values: ArrayLike | None = None,
        *,
        progress: Progress = NO_PROGRESS,
    ) -> CollocatedField:
        """Estimate what is free of the covariance, and solve the kriging system.

        Parameters
        ----------
        observations : Observations
            They are copied. Their `sd` comes on top of the nugget, and their gradients are used.
        values : array_like, optional
            With these, `observations` are just the places: `Locations`, or a pair of x and y.
        progress : Progress, optional

        Returns
        -------
        CollocatedField

        Examples
        --------
        >>> import numpy as np
        >>> from isofield.engine import Collocation, Locations, Observations
        >>> x, y = np.random.default_rng(0).uniform(0, 1000, (2, 60))
        >>> field = Collocation().fit(Observations(Locations(x, y), np.sin(x / 200) + y / 500))
        >>> print(f"{field.predict(Locations([314], [500])).estimate[0]:.1f}")
        2.0
        """
        observations = as_observations(observations, values)
        checks = FitChecks.of(self, observations, OF_ASSIMILATION, progress)
        kind = kind_of(self, observations, checks.progress)
        if kind in LATENT_KINDS:
            observations = _bounded(observations, kind, checks.progress)
            steps = BoundedSteps(self, kind, support_of(self), [observations], checks.progress)
            bounded = steps.fit(observations, checks.progress)
            bounded.check_extremes(checks)
            checks.check_clustering(bounded)
            return checks.keep_in(bounded)
        observations = checks.within(kind, observations)
        settings = _as_probability(self) if kind == "binary" else self
        field = collocate(settings, observations, checks.progress)
        _name_blunders(field, observations, checks.progress)
        if not scales_errors(field):
            validate_gaps(field, checks.progress.silent())
        return checks.finish(field, observations, peak_advice(settings), modelled_values(field))

    def _prepare(self, series: Series, progress: Progress) -> FitTime[CollocatedField]:
        """Amounts and percentages share a model at times with few wet stations."""
        kind = kind_of(self, series.observations, progress)
        if kind not in LATENT_KINDS or len(np.unique(series.times)) == 1:
            if self.transform != "auto":
                series.observations = within_domain(series.observations, self.transform, progress)
            return FitsEachTime._prepare(replace(self, kind=kind), series, progress)
        shared = FitChecks(progress)
        check_inputs(self, series.observations, OF_ASSIMILATION, shared.progress)
        series.observations = _bounded(series.observations, kind, shared.progress)
        samples = [series.observations[rows] for rows in Panel(series).rows_by_step()]
        steps = BoundedSteps(self, kind, support_of(self), samples, shared.progress)

        def fit_time(time: np.datetime64, step: Progress) -> CollocatedField:
            checks = FitChecks(step, shared)
            field = steps.fit(at_time(series, time), checks.progress)
            field.check_extremes(checks)
            return checks.keep_in(field)

        return fit_time


def kind_of(settings: Collocation, observations: Observations, progress: Progress) -> Kind:
    """Never "auto". A model that the user has chosen is one of the values themselves."""
    is_chosen = settings.covariance != CovarianceModel() or settings.transform in ("log", "sqrt")
    is_chosen |= settings.height_gradient is not None
    needs_slopes = settings.smooth or observations.gradients is not None
    if settings.kind == "auto" and (is_chosen or needs_slopes or settings.trend == "none"):
        return "any"
    return resolved_kind(settings.kind, observations, progress)


def _name_blunders(field: CollocatedField, observations: Observations, progress: Progress) -> None:
    rows = np.empty(0) if field._adaptation is None else field._adaptation.blunders
    if len(rows):
        message = tr(
            "The map gives less weight to values that lie far from what their neighbours predict: "
            "{values}. Check them."
        )
        decide(progress, message.format(values=values_at(observations, rows)))


def _as_probability(settings: Collocation) -> Collocation:
    """Indicator kriging. A lone 1 among zeros is no outlier, and no sign of larger errors."""
    support = support_of(settings)
    lower = max(support.lower, 0.0)
    upper = min(support.upper, 1.0)
    return replace(settings, transform="none", adaptive=False, lower_bound=lower, upper_bound=upper)


def _bounded(observations: Observations, kind: Kind, progress: Progress) -> Observations:
    """The latent model would take a background, which is for optimal interpolation to give."""
    observations = within_bounds(observations, kind, progress)
    observations.locations = with_columns(observations.locations, background=None)
    return observations


def collocate(
    settings: Collocation,
    observations: Observations,
    progress: Progress,
    sill_prior: SillPrior | None = None,
) -> CollocatedField:
    """`Collocation.fit` without its checks, for values that are not the user's own.

    The `sill_prior` follows the transform, but a caller may have its own.
    """
    formulation, requirements = formulate(settings, observations, progress.silent())
    requirements = replace(requirements, sill_prior=sill_prior or requirements.sill_prior)
    problem = formulation.problem
    neighbours = None if settings.neighbours is None else int(settings.neighbours)
    if not simplest_template(problem, settings.covariance, requirements).is_finite:
        # Refuses too many stations now, and not after the estimation.
        choose_route(problem, neighbours, exact=settings.exact)
    candidates = select(problem, settings.covariance, requirements, progress.part(0.0, 0.6))
    weighted = [(each.weight, each.covariance) for each in candidates if each.weight]
    members = without_near_equal_models(problem, weighted, progress.silent())
    block_diagonal = math.sqrt(2) * (settings.block_size or 0)
    route = choose_route(problem, neighbours, members, block_diagonal, settings.exact)
    if route.patches:
        message = tr(
            "{count:,} stations would be slow to use all at once, so each estimate uses those "
            "around it, in blended patches. Set `exact` or `neighbours` to change that."
        )
        progress.inform(message.format(count=len(problem)))
    mixture = Mixture(problem, members, route, progress.part(0.6, 0.7))
    adaptation = None
    if settings.adaptive and settings.covariance.name == AUTOMATIC and len(candidates) > 1:
        adaptation = adapt(mixture, settings.covariance, progress.part(0.7, 0.8))
        if adaptation.extra_noise.any():
            mixture = mixture.with_more_noise(adaptation.extra_noise, progress.part(0.8, 0.82))
    mixture.prepare(progress.part(0.82, 1.0))
    field = CollocatedField(formulation, mixture, adaptation, support_of(settings))
    if scales_errors(field):
        validate_gaps(field, progress.silent())
    return field


def peak_advice(settings: Collocation) -> str | None:
    """None if the settings themselves keep the map from a peak."""
    if support_of(settings) != Support(0.0, -math.inf, math.inf):
        return None
    return tr("If the value is real, `nugget`=0 makes the map pass through it.")


def warn_if_mean_is_unused(settings: Collocation, progress: Progress) -> None:
    """A mean of 0 passes, since it may only fill the place before `transform`."""
    if settings.mean and settings.trend != "none":
        message = tr(
            "`mean` is not used, because `trend`={trend} estimates it. `trend`=none uses it."
        )
        progress.warn_of("unused", message.format(trend=settings.trend))


def formulate(
    settings: Collocation, observations: Observations, progress: Progress
) -> tuple[Formulation, ModelRequirements]:
    """The problem for a copy of the observations, under the given or the most likely transform."""
    require_instance("observations", observations, Observations)
    observations = observations.copy()
    warn_if_mean_is_unused(settings, progress)
    gradients = observations.gradients
    slope_nugget = 0.0
    if gradients is not None:
        slope_nugget = FREE if gradients.sd is None else gradients.sd**2
    requirements = ModelRequirements(
        has_elevation=observations.locations.elevation is not None,
        smooth=settings.smooth or gradients is not None,
        slope_nugget=slope_nugget,
    )
    transform = settings.transform
    if transform == "auto" and settings.height_gradient is not None:
        transform = "none"
    if transform == "auto":
        transform = select_transform(
            observations, settings.covariance, settings.trend, requirements, progress
        )
        message = tr("The most likely transform is '{name}'.").format(name=transform)
        progress.inform(message if transform == "none" else Decision(message))
    observations = within_domain(observations, transform, progress)
    if requirements.smooth:
        require_gradients_possible(observations.locations, transform)
    mean = float(settings.mean) if settings.trend == "none" else 0.0
    formulation = Formulation.of(
        observations, settings.trend, mean, transform, settings.height_gradient
    )
    if transform == "log":
        requirements = replace(requirements, sill_prior="of_logarithms")
    return formulation, requirements


def scales_errors(field: CollocatedField) -> bool:
    return field._local is not None


def validate_gaps(field: CollocatedField, progress: Progress) -> None:
    """The field keeps the result. If it scales its errors, they then allow for the gap."""
    formulation = field._formulation
    mixture = field._mixture

    def predict_from(rows: Array, locations: Locations, step: Progress) -> Prediction:
        problem = mixture.problem[rows]
        problem.trend.require_determined(problem.sites)
        solved = Mixture(problem, mixture.members, Route(exact=True), step.silent())
        observations = formulation.observations[rows]
        kept = replace(formulation, observations=observations, problem=formulation.problem[rows])
        on_points = replace(field._support, block_size=0.0)
        return CollocatedField(kept, solved, None, on_points).predict(locations, progress=step)

    field._across_gaps = validate_across_gaps(
        formulation.observations, lambda side: predict_from, field._local, progress, field.transform
    )
