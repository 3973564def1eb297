"""One adjustment for bicubic surfaces, whether of a single change or of terms through time.

Each term of each benchmark is an unknown, and so is its offset. The observations rest on those
alone. Each term's surface is smooth, and is tied to the benchmarks' terms up to their own motion:

    misfit + Σ smoothing × roughness(surface) + Σ tie × (benchmark's term - surface there)²

Plain values with errors of one size need no such unknowns, and rest on the surface directly.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ...core.arrays import Array, Sparse, nearest_others
from ...core.errors import InputError
from ...core.frame import Frame, diameter
from ...core.observations import Locations
from ...core.progress import Progress
from ...linalg.penalised import Design, PenalisedProblem, PenalisedSolution, Penalty
from ...linalg.smoothing import choose_smoothing
from ...vera.fingerprints import Fingerprints
from ...vera.roughness import spans_a_plane
from .elements import Elements
from .histories import Histories
from .noise import Noise
from .settings import SurfaceSettings

# For each order of derivative along x and y, its share in what is asked of a surface.
Derivatives = Mapping[tuple[int, int], "Array | float"]
VALUE: Derivatives = {(0, 0): 1.0}

# Times the weight that a tie is likely to have. A firmer one would cost leave-one-out its digits.
_LOOSEST_TIE, _FIRMEST_TIE, _RIGID_TIE = 1e-3, 400.0, 1e5


class SurfaceAdjustment:
    """Its unknowns: the surfaces, the benchmarks' terms, offsets, hidden nodes, covariates."""

    def __init__(
        self,
        settings: SurfaceSettings,
        frame: Frame,
        elements: Elements,
        histories: Histories,
        noise: Noise,
        progress: Progress,
    ) -> None:
        self.settings, self.frame, self.elements = settings, frame, elements
        self.histories, self.noise = histories, noise
        self.positions = frame.positions(histories.places)
        self.covariates = Fingerprints(histories.places, self.positions, False)
        is_plain = noise.is_independent and not noise.least and not histories.has_offsets
        self.is_direct = is_plain and histories.terms == 1
        own = 0 if self.is_direct else histories.terms + histories.has_offsets
        places = [elements.positions] * histories.terms + [self.positions] * own
        places = np.concatenate([*places, self.positions[histories.station[noise.hidden]]])
        self._local, self._first_own = len(places), histories.terms * len(elements)
        self.level = 0.0 if histories.has_offsets else float(np.median(histories.values))
        penalties = [self._roughness(term) for term in range(histories.terms)]
        penalties += [self._tie(term) for term in range(histories.terms * (not self.is_direct))]
        wanted = sparse.kron(np.ones((histories.terms,) * 2, bool), elements.pattern(), "csr")
        wanted.resize(self._local, self._local)
        self.problem = PenalisedProblem(
            self._design(), penalties, places, wanted, progress, noise.count, noise.least
        )
        if self.problem.freedom < 2:
            raise InputError(
                f"{len(histories.places)} stations with {len(histories.values)} values are too few "
                "to tell a surface from its errors. Add stations."
            )
        values = np.append(histories.centred(histories.values) - self.level, 0.0 * noise.hidden)
        self.problem.observe(noise.root @ values, noise.weights)

    def solve(self, start: Sequence[float] | None, progress: Progress) -> PenalisedSolution:
        """With the weights that are not given estimated, from `start` if there is one."""
        settings, problem, terms = self.settings, self.problem, self.histories.terms
        smoothing = 1.0 if not problem.values.any() else settings.smoothing
        if smoothing is not None:
            limits = problem.penalties[0]
            smoothing = float(np.clip(smoothing, limits.lowest / 1e4, limits.highest * 1e3))
        is_rigid = not (settings.own_motion and problem.values.any())
        ties = [tie.start * _RIGID_TIE if is_rigid else None for tie in problem.penalties[terms:]]
        given: list[float | None] = [smoothing] * terms
        weighting = "vce" if settings.weighting == "fixed" else settings.weighting
        if weighting != "vce" and ties:
            found = choose_smoothing(problem, given + ties, "vce", progress.part(0.0, 0.5), start)
            given, ties, start = [smoothing, *found[1:terms]], [*found[terms:]], found
            progress = progress.part(0.5, 1.0)
        weights = choose_smoothing(problem, given + ties, weighting, progress.part(0, 0.9), start)
        try:
            return problem.solve(weights, progress.part(0.9, 1.0))
        except np.linalg.LinAlgError as error:
            raise InputError(
                "The stations do not determine the surface. Leave SMOOTHING empty, or choose "
                "PENALTY=curvature with a TENSION above 0."
            ) from error

    def rows(
        self, locations: Locations, positions: Array, factors: Array, derivatives: Derivatives
    ) -> Design:
        """For Σ factor × surface. `factors` has a row for each location, or one for all."""
        factors = np.broadcast_to(factors, (len(positions), self.histories.terms))
        basis = sum(
            sparse.diags(np.broadcast_to(share, len(positions)), shape=(len(positions),) * 2)
            @ self.elements.rows(positions, *orders)
            for orders, share in derivatives.items()
        )
        local = sparse.hstack([sparse.diags(factor) @ basis for factor in factors.T]).tocsr()
        local.resize(len(positions), self._local)
        dense = self.covariates.columns(locations, positions) * (derivatives is VALUE)
        return Design(local, np.hstack([factor[:, None] * dense for factor in factors.T]))

    def at_benchmarks(self, term: int) -> Design:
        factors = np.eye(self.histories.terms)[term]
        return self.rows(self.histories.places, self.positions, factors, VALUE)

    def _own(self, term: int, station: Array, factors: Array) -> Sparse:
        """The offsets follow the last term."""
        columns = self._first_own + term * len(self.positions) + station
        cells = np.arange(len(station)), columns
        return sparse.csr_matrix((factors, cells), shape=(len(station), self._local))

    def _design(self) -> Design:
        if self.is_direct:
            return self.at_benchmarks(0)
        histories, hidden = self.histories, len(self.noise.hidden)
        factors = [*histories.factors.T] + [np.ones(len(histories.values))] * histories.has_offsets
        known = sum(self._own(term, histories.station, each) for term, each in enumerate(factors))
        unknown = sparse.eye(hidden, self._local, self._local - hidden)
        local = self.noise.root @ (sparse.vstack([known, unknown]) if hidden else known)
        dense = np.zeros((local.shape[0], histories.terms * len(self.covariates.names)))
        return Design(local.tocsr(), dense)

    def _tie(self, term: int) -> Penalty:
        count, surface = len(self.positions), self.at_benchmarks(term)
        local = self._own(term, np.arange(count), np.ones(count)) - surface.local
        root = sparse.hstack([local, sparse.csr_matrix(-surface.dense)]).tocsr()
        likely = self._likely_tie(term)
        return Penalty(root, 0, count, likely, likely * _LOOSEST_TIE, likely * _FIRMEST_TIE, True)

    def _likely_tie(self, term: int) -> float:
        """From how much the benchmarks' terms differ between neighbours."""
        own = self.histories.own
        known = np.isfinite(own.terms[term])
        nearest = nearest_others(cKDTree(self.positions[known]), slice(None), 1)[1][:, 0]
        terms = own.terms[term, known]
        apart = np.mean((terms - terms[nearest]) ** 2) / 4
        freedom = np.sum(1 - own.leverages)
        if not apart or not (self.noise.least or freedom > 1):
            return 1.0
        noise = self.noise.least or own.residuals @ own.residuals / freedom
        return float(np.clip(noise / apart, 1e-7, 1e2))

    def _roughness(self, term: int) -> Penalty:
        settings, elements, unit = self.settings, self.elements, diameter(self.positions)
        informed = self.positions[np.isfinite(self.histories.own.terms[term])]
        # Stations that cannot fix a plane must not leave it free.
        tilts = spans_a_plane(informed)
        tension = settings.tension or float(not tilts)
        stiffness = settings.stiffness or 0.0
        if settings.penalty == "curvature":
            root, free = elements.curvature(unit, tension, stiffness), 1 if tension else 3
        else:
            root, free = elements.neighbours(unit), 4 if elements.continuity == "c1" else 1
        if not term:
            on_a_plane = np.array([free == 3])
            self.covariates.require_distinct(np.zeros(len(self.positions)), on_a_plane, "covariate")
        count, fineness = len(informed), min(elements.size / unit, 0.03)
        reach = 1 + tension / count + 10 * stiffness * count
        start, lowest, highest = np.array([0.02 / count, 1e-5 * fineness**2, count / 10]) / reach
        highest *= 1 + 10 * stiffness * count
        if not self.is_direct:
            start, lowest, highest = self._likely_tie(term) * np.array(
                [start, lowest, 10 * highest]
            )
        return Penalty(root, term * len(elements), len(elements) - free, start, lowest, highest)
