"""Many targets from all stations, without the square of their number for each.

Within a box of targets, the covariances with distant stations are smooth. So they are fitted, at a
sample of the targets, by the few terms of `BoxTerms`. A target's estimate is then linear in its
terms, and its error a small quadratic form. The estimate takes in every station, and the error
those of `ErrorStations`. A box is checked at other targets than those fitted, and halved if it
misses. A target far from those fitted is solved in full.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, chunks, tapered
from ...core.progress import Progress
from ...covariance.metric import Metric
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from ...linalg.products import product, whitened
from ...linalg.threads import in_order
from .box_fit import POLYNOMIALS, BoxFit, BoxTerms, Polynomials, Sampled
from .error_stations import ErrorStations, Factored
from .kriging_variance import explained_by_simple_kriging, explained_variance
from .problem import Problem, Signal, Targets, cross_covariance, some_targets
from .target_boxes import Box, Surroundings

# Of the signal's size, at the targets where a box is checked. On level ground a smaller step would
# show in a hillshade than among hills.
_TOLERANCE = 4e-4
_TOLERANCE_WITH_HEIGHT = 1.2e-3
_OF_ERRORS = 1.5e-3
_OF_ERRORS_WITH_HEIGHT = 3e-3
_FEWEST_STATIONS = 30
# For each target: fewer are quicker to work out in full.
_FEWEST_COVARIANCES = 70
_LARGEST_BOX = 9000
_SMALLEST_HALVED = 2400
# Near stations are chosen from those within so many of the box's longest sides, and a few farther
# ones. Remote stations lie beyond so many sides.
_MARGIN = 0.3
_REMOTE = 1.3
_FEWEST_CANDIDATES = 60
_MOST_CANDIDATES = 600
_FARTHER_CANDIDATES = 24
# A station is near if the other terms miss its part by so many tolerances. Each is tried in turn.
_MISFITS = (0.1, 0.02, 0.003)
_MOST_NEAR = 110
# In the box's sides. With a shorter range, a station's peak could hide between the sampled targets.
_NARROW = 0.3
# So could the cusp of a rough covariance, at a station so near to the box.
_WITHIN = 0.01
_SAMPLES_A_TERM = 1.7
_CHECKED = 48
# A target is solved in full if the check's miss, times the root of its leverage, is above so many
# tolerances. The miss counts as this share of the tolerance at least.
_MOST_TOLERANCES = 12
_LEAST_DOUBT = 0.2
_CHECKED_ERRORS = 8
_BOXES_AT_ONCE = 16
_IN_FULL_AT_ONCE = 256
_TERMS_AT_ONCE = 2**18
# Of the sill: what single precision loses of a covariance.
_ROUNDING = 1e-7


def applies(problem: Problem, covariance: Covariance, targets: Targets) -> bool:
    """Not to few targets, to slopes, or if the covariance ends, oscillates or varies in space."""
    sites = targets[0]
    fewest_targets = max(1000, len(problem)) if len(problem) >= 500 else 8192
    return (
        len(problem) >= _FEWEST_STATIONS
        and len(problem) * len(targets) >= _FEWEST_COVARIANCES
        and len(sites) * len(targets) >= fewest_targets
        and sites.direction is None
        and sites.loadings is None
        and problem.sites.direction is None
        and not any(part.is_finite or part.oscillates for part in covariance.components)
    )


class Weights(NamedTuple):
    """Times a target's k, `of_estimate` gives the signal, and `of_trend` the whitened F'K⁻¹k."""

    of_estimate: Array
    of_trend: Array


class _Forms(NamedTuple):
    """Times a target's terms, `linear` gives its sums with the weights, and `root` k whitened.

    Further columns of `linear` give numbers whose sum of squares is above 1 where it may miss.
    """

    terms: BoxTerms
    linear: Array
    root: Array | None


class FarField:
    """For one problem, whose `weights` are known. `whole` has all its stations."""

    def __init__(
        self, problem: Problem, covariance: Covariance, weights: Weights, whole: Factored
    ) -> None:
        self._whole = whole
        self._problem = problem
        self._covariance = covariance
        self._weights = np.column_stack(weights)
        self._metric = Metric.among(covariance, problem.sites)
        self._in_each_metric = [
            np.ascontiguousarray(part.coordinates(problem.sites).T)
            for part in covariance.components
        ]
        size = problem.signal_size(covariance)
        has_height = bool(self._metric.height_scale)
        self._tolerance = size * (_TOLERANCE_WITH_HEIGHT if has_height else _TOLERANCE)
        self._tolerance_of_errors = size * (_OF_ERRORS_WITH_HEIGHT if has_height else _OF_ERRORS)
        self._error_stations = ErrorStations(problem, covariance, whole, self._tolerance_of_errors)
        gain = float(np.linalg.norm(weights.of_estimate))
        self._roughly = 3 * _ROUNDING * covariance.sill * gain < self._tolerance
        # A change of a near station's weight by its usual size is worth a small miss.
        usual_weight = max(gain / np.sqrt(len(problem)), size / covariance.sill)
        self._importance = np.maximum(np.abs(weights.of_estimate), usual_weight) / self._tolerance
        self._ridge = 0.2 * self._tolerance / usual_weight

    def signal(
        self, targets: Targets, white_design: Array, errors: bool, progress: Progress
    ) -> Signal:
        """`white_design` is the trend's at the targets, whitened as `Weights.of_trend` is."""
        signal = Signal.unknown(len(white_design))
        boxes = self._boxes(Box.around(targets, self._metric))

        def solve(job: tuple[Box, Factored | None]) -> int:
            self._solve(*job, white_design, signal, progress)
            return len(job[0].rows)

        done = 0
        for some in (boxes[part] for part in chunks(len(boxes), _BOXES_AT_ONCE)):
            for_errors: Sequence[Factored | None] = [None] * len(some)
            if errors:
                remoteness = [self._around(box).remoteness for box in some]
                for_errors = self._error_stations.for_boxes(some, remoteness, progress)
            for count in in_order(solve, zip(some, for_errors), progress):
                done += count
                progress.advance(done / len(white_design))
        far_off = np.flatnonzero(np.isnan(signal.estimate))
        for_all = self._whole if errors else None

        def solve_in_full(part: slice) -> None:
            rows = far_off[part]
            _fill(signal, rows, white_design, *self._from_all(some_targets(targets, rows), for_all))

        deque(in_order(solve_in_full, chunks(len(far_off), _IN_FULL_AT_ONCE), progress), 0)
        return signal

    def _boxes(self, box: Box) -> list[Box]:
        is_large = len(box.rows) > _LARGEST_BOX
        if is_large or (len(box.rows) > _SMALLEST_HALVED and self._is_crowded(box)):
            return [each for half in box.halves() for each in self._boxes(half)]
        return [box]

    def _is_crowded(self, box: Box) -> bool:
        remoteness, with_peaks = self._around(box)
        return len(with_peaks) > _MOST_NEAR or int(np.sum(remoteness <= _MARGIN)) > _MOST_CANDIDATES

    def _around(self, box: Box) -> Surroundings:
        if box.surroundings is not None:
            return box.surroundings
        by_component = []
        has_peak = np.zeros(len(self._problem), bool)
        for component, stations in zip(self._covariance.components, self._in_each_metric):
            corners = component.coordinates(box.outline)
            low = corners.min(axis=0)[:, None]
            high = corners.max(axis=0)[:, None]
            outside = np.maximum(np.maximum(low - stations, stations - high), 0.0)
            side = (high - low).max() + 1e-9
            by_component.append(np.sqrt((outside * outside).sum(axis=0)) / side)
            if min(factor.range for factor in component.factors) < _NARROW * side:
                has_peak |= by_component[-1] <= _MARGIN
        if not self._covariance.is_smooth:
            has_peak |= np.max(by_component, axis=0) < _WITHIN
        box.surroundings = Surroundings(np.min(by_component, axis=0), np.flatnonzero(has_peak))
        return box.surroundings

    def _solve(
        self,
        box: Box,
        local: Factored | None,
        white_design: Array,
        signal: Signal,
        progress: Progress,
    ) -> None:
        progress.check()
        forms = self._fitted(box, local)
        if forms is None and len(box.rows) > _SMALLEST_HALVED / 4:
            for half in box.halves():
                self._solve(half, local, white_design, signal, progress)
            return
        width = len(self._problem if forms is None else forms.linear)
        for part in chunks(len(box.rows), max(64, _TERMS_AT_ONCE // width)):
            progress.check()
            rows = box.rows[part]
            targets = some_targets(box.targets, rows)
            sums, simple_kriging = (
                self._from_all(targets, local) if forms is None else self._from(forms, targets)
            )
            _fill(signal, rows, white_design, sums, simple_kriging)

    def _from(self, forms: _Forms, targets: Targets) -> tuple[Array, Array]:
        """The sums with the weights, and k'K⁻¹k. The sums are NaN where they may miss."""
        terms = forms.terms.at(targets, self._roughly)
        sums, doubts = np.hsplit(product(terms, forms.linear), [self._weights.shape[1]])
        explained = np.full(len(sums), np.nan)
        if forms.root is not None:
            explained = explained_by_simple_kriging(whitened(terms, forms.root))
        sums[np.einsum("ij,ij->i", doubts, doubts) > 1] = np.nan
        return sums, explained

    def _from_all(self, targets: Targets, local: Factored | None) -> tuple[Array, Array]:
        cross = cross_covariance(self._covariance, targets, self._problem.sites)
        sums = product(cross, self._weights)
        if local is None:
            return sums, np.full(len(sums), np.nan)
        return sums, local.explained(local.observed(cross))

    def _fitted(self, box: Box, local: Factored | None) -> _Forms | None:
        """None if the box is too small to gain, or misses its check."""
        remoteness, with_peaks = self._around(box)
        count = int(np.clip(np.sum(remoteness <= _MARGIN), _FEWEST_CANDIDATES, _MOST_CANDIDATES))
        most_near = min(max(min(count, _MOST_NEAR), 3 * len(with_peaks) // 2), len(remoteness))
        fitted = int(_SAMPLES_A_TERM * (most_near + POLYNOMIALS))
        if len(box.rows) * len(box.targets) < 2 * fitted:
            return None
        nearest = np.argsort(remoteness)[: 4 * count]
        candidates = np.union1d(tapered(nearest, count, _FARTHER_CANDIDATES), with_peaks)
        polynomials = Polynomials(box.outline, self._metric.height_scale)
        both = self._sampled(box, fitted + _CHECKED, polynomials, candidates, local)
        sampled = both.rows(slice(fitted))
        checked = both.rows(slice(fitted, None))
        ranked, misfits = sampled.ranked(with_peaks, candidates, self._importance, _MISFITS[-1])
        for size in sorted({int(np.sum(misfits[:most_near] > each)) for each in _MISFITS}):
            with suppress(np.linalg.LinAlgError):
                fit = BoxFit(sampled, ranked[:size], self._ridge)
                forms = self._checked(fit, polynomials, checked, local)
                if forms is not None:
                    return forms
        return None

    def _checked(
        self, fit: BoxFit, polynomials: Polynomials, checked: Sampled, local: Factored | None
    ) -> _Forms | None:
        """Sums beyond those with our own weights are with the summaries of `local`."""
        own = self._weights.shape[1]
        misses = fit.misses(checked)
        if misses[0] > self._tolerance or (misses[1:own] > self._tolerance_of_errors).any():
            return None
        terms = BoxTerms(self._covariance, self._problem.sites[fit.near], polynomials)
        linear, of_summaries = np.hsplit(fit.linear, [own])
        doubt = max(misses[0] / self._tolerance, _LEAST_DOUBT) / _MOST_TOLERANCES
        linear = np.hstack([linear, doubt * fit.leverage_sketch()])
        if local is None:
            return _Forms(terms, linear, None)
        root = _root(local.gram(np.hstack([fit.coefficients(local.rows), of_summaries])))
        some = checked.rows(slice(_CHECKED_ERRORS))
        found = explained_by_simple_kriging(whitened(some.terms(fit.near), root))
        expected = local.explained(np.hstack([some.covariances(local.rows), some.sums[:, own:]]))
        return _Forms(terms, linear, root) if self._error_stations.agree(found, expected) else None

    def _sampled(
        self,
        box: Box,
        count: int,
        polynomials: Polynomials,
        candidates: Array,
        local: Factored | None,
    ) -> Sampled:
        is_close = self._around(box).remoteness <= _REMOTE
        is_close[candidates] = True
        weights = self._weights
        if local is not None:
            is_close[local.rows] = True
            weights = np.hstack([weights, local.summaries])
        sample = box.sample(count)
        at_sample = polynomials.at(sample).T
        cross = self._cross(sample, is_close)
        sums = product(cross, weights[is_close])
        if not is_close.all():
            sums += self._of_remote(sample, at_sample, ~is_close, weights)
        return Sampled(np.flatnonzero(is_close), weights, cross, at_sample, sums)

    def _cross(self, places: Sites, is_wanted: Array) -> Array:
        between = (
            self._covariance.in_single_precision if self._roughly else self._covariance.between
        )
        stations = self._problem.sites[np.flatnonzero(is_wanted)]
        return between(places, stations).astype(float, copy=False)

    def _of_remote(
        self, sample: Sites, polynomials: Array, is_remote: Array, weights: Array
    ) -> Array:
        """Their sums are so smooth that a few places give them. At some checks they are exact."""
        fitted = len(sample) - _CHECKED
        few = 2 * POLYNOMIALS
        rows = np.r_[:few, fitted : fitted + _CHECKED_ERRORS]
        exact = product(self._cross(sample[rows], is_remote), weights[is_remote])
        sums = product(polynomials, np.linalg.lstsq(polynomials[:few], exact[:few], 1e-8)[0])
        sums[rows] = exact
        return sums


def _fill(
    signal: Signal, rows: Array, white_design: Array, sums: Array, simple_kriging: Array
) -> None:
    signal.estimate[rows] = sums[:, 0]
    gap = white_design.take(rows, axis=0) - sums[:, 1:]
    signal.explained[rows] = explained_variance(simple_kriging, gap)


def _root(gram: Array) -> Array:
    """A lower triangular R, for which R'R is `gram`, which it overwrites."""
    gram.flat[:: len(gram) + 1] *= 1 + 1e-13
    gram.flat[:: len(gram) + 1] += 1e-300
    # With its rows and columns reversed, Cholesky's factor of the reverse is the one wanted.
    return np.ascontiguousarray(np.linalg.cholesky(gram[::-1, ::-1]).T[::-1, ::-1])
