"""Many targets from all stations, without the square of their number for each.

Within a box of targets, the covariances with distant stations are smooth. So they are fitted, at a
sample of the targets, by the few terms of `BoxTerms`. A target's estimate is then linear in its
terms, and its error a small quadratic form. The estimate takes in every station. For the error the
nearest few hundred are enough, since it is off only by the square of what the others would add.
A box is checked at other targets than those fitted, and halved if it misses.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, chunks
from ...core.progress import NO_PROGRESS, Progress
from ...covariance.metric import Metric
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from ...linalg.products import invert_small_factor, product, whitened
from ...linalg.threads import in_order
from .box_terms import POLYNOMIALS, BoxTerms
from .kriging_variance import explained_by_simple_kriging, explained_variance, kriging_variance
from .problem import Problem, Signal, Targets, cross_covariance, some_targets
from .target_boxes import Box
from .whitening import whitening_matrix

# Of the signal's size, at the targets where a box is checked. On level ground a smaller step would
# show in a hillshade than among hills.
_TOLERANCE = 4e-4
_TOLERANCE_WITH_HEIGHT = 1.2e-3
_OF_ERRORS = 1.5e-3
_OF_ERRORS_WITH_HEIGHT = 3e-3
_FEWEST_STATIONS = 30
_LARGEST_BOX = 9000
_SMALLEST_HALVED = 2400
# Near stations lie within so many of the box's longest sides, and remote ones beyond so many.
_MARGIN = 0.3
_REMOTE = 2.0
_FEWEST_NEAR = 24
_MOST_NEAR = 100
_SAMPLES_A_TERM = 1.7
_CHECKED = 48
_CHECKED_ERRORS = 8
# A box's errors come at first from so many stations.
_LOCAL = 240
_TYPICAL_TERMS = 90
# In multiplications.
_A_COVARIANCE = 300
_TERMS_AT_ONCE = 2**18
# Of the sill: what single precision loses of a covariance.
_ROUNDING = 1e-7


def applies(problem: Problem, covariance: Covariance, targets: Targets) -> bool:
    """Not to few targets, to slopes, or if the covariance ends, oscillates or varies in space."""
    sites = targets[0]
    fewest_targets = max(1000, len(problem)) if len(problem) >= 500 else 8192
    return (
        len(problem) >= _FEWEST_STATIONS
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


class Factored(NamedTuple):
    """The stations `rows` from which errors come, and their inverse Cholesky factor.

    `offsets` are orthonormal columns that extra noise takes out of the whitened covariances.
    """

    rows: Array
    whitener: Array
    offsets: Array | None = None

    def gram(self, cross: Array) -> Array:
        """k'K⁻¹k for each pair of the rows of `cross`, which it overwrites."""
        white = whitened(cross, self.whitener)
        gram = product(white, white.T)
        if self.offsets is not None:
            taken = product(white, self.offsets)
            gram -= product(taken, taken.T)
        return gram

    def explained(self, cross: Array) -> Array:
        """The diagonal of `gram`."""
        white = whitened(cross, self.whitener)
        explained = explained_by_simple_kriging(white)
        if self.offsets is not None:
            explained -= explained_by_simple_kriging(product(white, self.offsets))
        return explained


class _Forms(NamedTuple):
    """Times a target's terms, `linear` gives its sums with the weights, and `root` k whitened."""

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
        gain = float(np.linalg.norm(weights.of_estimate))
        self._roughly = 3 * _ROUNDING * covariance.sill * gain < self._tolerance
        # A change of a near station's weight by its usual size is worth a small miss.
        usual_weight = max(gain / np.sqrt(len(problem)), size / covariance.sill)
        self._ridge = 0.2 * self._tolerance / usual_weight

    def signal(
        self, targets: Targets, white_design: Array, errors: bool, progress: Progress
    ) -> Signal:
        """`white_design` is the trend's at the targets, whitened as `Weights.of_trend` is."""
        signal = Signal.unknown(len(white_design))
        boxes = self._boxes(Box.around(targets, self._metric))
        explained: list[Array | None] = [None] * len(boxes)
        if errors and not self._whole_is_cheaper(_LOCAL):
            # One pass over the large matrix serves all boxes.
            probes = Sites.joined([box.probes() for box in boxes])
            cross = self._covariance.between(probes, self._problem.sites)
            explained = [*np.split(self._whole.explained(cross), len(boxes))]

        def solve(index: int) -> int:
            box = boxes[index]
            local = self._local_for(box, explained[index]) if errors else None
            self._solve(box, local, white_design, signal, progress)
            return len(box.rows)

        done = 0
        for count in in_order(solve, range(len(boxes)), progress):
            done += count
            progress.advance(done / len(white_design))
        return signal

    def _boxes(self, box: Box) -> list[Box]:
        is_large = len(box.rows) > _LARGEST_BOX
        if is_large or (len(box.rows) > _SMALLEST_HALVED and len(self._near(box)) > _MOST_NEAR):
            return [each for half in box.halves() for each in self._boxes(half)]
        return [box]

    def _remoteness(self, box: Box) -> Array:
        """Each station's distance from the box, in its sides: the least by any component."""
        if box.remoteness is not None:
            return box.remoteness
        by_component = []
        for component, stations in zip(self._covariance.components, self._in_each_metric):
            corners = component.coordinates(box.outline)
            low = corners.min(axis=0)[:, None]
            high = corners.max(axis=0)[:, None]
            outside = np.maximum(np.maximum(low - stations, stations - high), 0.0)
            side = (high - low).max() + 1e-9
            by_component.append(np.sqrt((outside * outside).sum(axis=0)) / side)
        box.remoteness = np.asarray(np.min(by_component, axis=0))
        return box.remoteness

    def _near(self, box: Box, times: int = 1) -> Array:
        remoteness = self._remoteness(box)
        count = times * max(int(np.count_nonzero(remoteness <= _MARGIN)), _FEWEST_NEAR)
        return np.argpartition(remoteness, min(count, len(remoteness) - 1))[:count]

    def _whole_is_cheaper(self, count: int) -> bool:
        """Than factoring so many stations for one box, which may yet be too few."""
        return _TYPICAL_TERMS * len(self._problem) ** 2 < 2.5 * count**2 * (count + _A_COVARIANCE)

    def _local_for(self, box: Box, exactly_explained: Array | None) -> Factored:
        """The nearest stations and ever fewer of the others: as many as the probes ask for."""
        if exactly_explained is None:
            return self._whole
        remoteness = self._remoteness(box)
        order = np.argsort(remoteness)
        count = max(_LOCAL, 2 * int(np.count_nonzero(remoteness <= _MARGIN / 2)))
        while count < len(order) and not self._whole_is_cheaper(count):
            nearest = 3 * count // 4
            ranks = np.geomspace(nearest, len(order) - 1, count - nearest).astype(int)
            rows = np.append(order[:nearest], order[np.unique(ranks.clip(nearest))])
            problem = self._problem[rows]
            local = Factored(rows, whitening_matrix(problem, self._covariance, NO_PROGRESS, True))
            explained = local.explained(self._covariance.between(box.probes(), problem.sites))
            if self._errors_agree(explained, exactly_explained):
                return local
            count *= 2
        return self._whole

    def _errors_agree(self, *explained: Array) -> bool:
        first, second = np.sqrt(kriging_variance(self._covariance.sill, np.array(explained)))
        return bool(np.abs(first - second).max() <= self._tolerance_of_errors)

    def _solve(
        self,
        box: Box,
        local: Factored | None,
        white_design: Array,
        signal: Signal,
        progress: Progress,
    ) -> None:
        progress.check()
        forms = self._fitted(box, self._near(box), local)
        forms = forms or self._fitted(box, self._near(box, times=2), local)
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
            signal.estimate[rows] = sums[:, 0]
            gap = white_design.take(rows, axis=0) - sums[:, 1:]
            signal.explained[rows] = explained_variance(simple_kriging, gap)

    def _from(self, forms: _Forms, targets: Targets) -> tuple[Array, Array]:
        """The sums with the weights, and k'K⁻¹k."""
        terms = forms.terms.at(targets, self._roughly)
        sums = product(terms, forms.linear)
        if forms.root is None:
            return sums, np.full(len(sums), np.nan)
        return sums, explained_by_simple_kriging(whitened(terms, forms.root))

    def _from_all(self, targets: Targets, local: Factored | None) -> tuple[Array, Array]:
        cross = cross_covariance(self._covariance, targets, self._problem.sites)
        sums = product(cross, self._weights)
        if local is None:
            return sums, np.full(len(sums), np.nan)
        return sums, local.explained(cross.take(local.rows, axis=1))

    def _fitted(self, box: Box, near: Array, local: Factored | None) -> _Forms | None:
        """None if the box is too small to gain, or misses its check."""
        count = len(near) + POLYNOMIALS
        fitted = int(_SAMPLES_A_TERM * count)
        if len(box.rows) * len(box.targets) < 2 * fitted:
            return None
        sample = box.sample(fitted + _CHECKED)
        stations = self._problem.sites
        terms = BoxTerms(self._covariance, stations[near], box.outline, self._metric.height_scale)
        at_sample = terms.at([sample], self._roughly)
        design = at_sample[:fitted]
        checked = at_sample[fitted:]
        is_close = self._remoteness(box) <= _REMOTE
        is_close[near] = True
        is_close[[] if local is None else local.rows] = True
        cross = self._cross(sample, is_close)
        sums = product(cross, self._weights[is_close])
        if not is_close.all():
            sums += self._of_remote(sample, at_sample[:, len(near) :], ~is_close, fitted)
        place = np.cumsum(is_close) - 1
        # The near stations' own parts are known, so only the others' are fitted.
        of_others = sums[:fitted] - product(cross[:fitted, place[near]], self._weights[near])
        penalties = np.where(np.arange(count) < len(near), self._ridge, 1e-6) ** 2
        try:
            whitener = invert_small_factor(product(design.T, design) + np.diag(penalties))
            fit = product(whitener.T, product(whitener, design.T))
            linear = product(fit, of_others)
            linear[: len(near)] += self._weights[near]
            misses = np.abs(product(checked, linear) - sums[fitted:]).max(axis=0)
            if misses[0] > self._tolerance or (misses[1:] > self._tolerance_of_errors).any():
                return None
            if local is None:
                return _Forms(terms, linear, None)
            of_local = cross.take(place[local.rows], axis=1)
            root = _root(fit, of_local[:fitted], near, local)
        except np.linalg.LinAlgError:
            return None
        found = explained_by_simple_kriging(whitened(checked[:_CHECKED_ERRORS], root))
        expected = local.explained(of_local[fitted:][:_CHECKED_ERRORS])
        return _Forms(terms, linear, root) if self._errors_agree(found, expected) else None

    def _cross(self, places: Sites, is_wanted: Array) -> Array:
        between = (
            self._covariance.in_single_precision if self._roughly else self._covariance.between
        )
        stations = self._problem.sites[np.flatnonzero(is_wanted)]
        return between(places, stations).astype(float, copy=False)

    def _of_remote(self, sample: Sites, polynomials: Array, is_remote: Array, fitted: int) -> Array:
        """Their sums are so smooth that a few places give them. At some checks they are exact."""
        few = 2 * POLYNOMIALS
        rows = np.r_[:few, fitted : fitted + _CHECKED_ERRORS]
        exact = product(self._cross(sample[rows], is_remote), self._weights[is_remote])
        sums = product(polynomials, np.linalg.lstsq(polynomials[:few], exact[:few], 1e-8)[0])
        sums[rows] = exact
        return sums


def _root(fit: Array, of_local: Array, near: Array, local: Factored) -> Array:
    """A lower triangular R, for which |R t|² is k'K⁻¹k."""
    is_own = near[:, None] == local.rows
    coefficients = product(fit, of_local * ~is_own.any(axis=0))
    coefficients[: len(near)] += is_own
    gram = local.gram(coefficients)
    gram.flat[:: len(gram) + 1] *= 1 + 1e-13
    gram.flat[:: len(gram) + 1] += 1e-300
    # With its rows and columns reversed, Cholesky's factor of the reverse is the one wanted.
    return np.ascontiguousarray(np.linalg.cholesky(gram[::-1, ::-1]).T[::-1, ::-1])
