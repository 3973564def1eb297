"""A fitted VERA analysis, and all that can be asked of it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array, chunks, scatter
from ..core.frame import Frame
from ..core.observations import Locations, Observations, predictor_columns
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Prediction, Validation
from ..fields.field import Field
from ..fields.local_variance import LocalVariance
from ..linalg.penalised import Design, PenalisedSolution
from ..linalg.threads import in_order
from ..meshes.mesh import Mesh
from ..meshes.ties import Ties
from .fingerprints import Fingerprints


@dataclass(frozen=True, eq=False)
class VeraPrediction(Prediction):
    """`explained` is the sum of weight × fingerprint, and `unexplained` the rest."""

    explained: Array
    unexplained: Array


class VeraField(Field):
    """Made by `Vera.fit`. `smoothing` and `slope_weight` are the values that were used."""

    def __init__(
        self,
        observations: Observations,
        frame: Frame,
        ties: Ties,
        fingerprints: Fingerprints,
        solution: PenalisedSolution,
        level: float,
        adaptive: bool,
        slope_weight: float,
    ) -> None:
        self._observations, self._frame, self._ties = observations, frame, ties
        self._fingerprints, self._solution, self._level = fingerprints, solution, level
        self._dense = solution.unknowns[len(ties.mesh) :].reshape(-1, fingerprints.width)
        self.smoothing, self.slope_weight = solution.smoothing[0], slope_weight
        misclosure, variance = solution.misclosures()
        values = observations.values
        self._validation = Validation(values, values - misclosure, np.sqrt(variance))
        self._local = None
        if adaptive:
            positions = frame.positions(observations.locations)
            self._local = LocalVariance(positions, self._validation.z)

    def predict(
        self, locations: Locations, *, errors: bool = True, progress: Progress = NO_PROGRESS
    ) -> VeraPrediction:
        """NaN off the mesh. Without `errors` the standard errors are NaN, which is faster."""
        columns, parts = np.full((4, len(locations)), np.nan), list(chunks(len(locations), 2**13))
        found = in_order(lambda rows: self._predict(locations[rows], errors), parts, progress)
        for rows, own in zip(parts, found):
            progress.advance(rows.start / len(locations))
            columns[:, rows] = own
        estimate, sd, sd_obs, explained = columns
        return VeraPrediction(estimate, sd, sd_obs, explained, estimate - explained)

    def cross_validate(self, *, progress: Progress = NO_PROGRESS) -> Validation:
        """Leave each station out in turn, keeping the mesh and the smoothing."""
        plain = self._validation
        if self._local is None:
            return plain
        scale = self._local.error_scale(None)
        return Validation(plain.observed, plain.estimate, plain.sd * np.sqrt(scale))

    def fingerprint_weights(self) -> list[tuple[str, float, float]]:
        """Each name, weight and standard error. A variable weight is its mean at the stations."""
        basis = self._fingerprints.basis(self._frame.positions(self._observations.locations))
        weights, errors = self._weights(basis.mean(axis=0, keepdims=True))
        return list(zip(self._fingerprints.names, weights[0].tolist(), errors[0].tolist()))

    def predict_weights(self, locations: Locations) -> tuple[Array, Array]:
        """The fingerprints' weights and their standard errors, a column for each."""
        return self._weights(self._fingerprints.basis(self._frame.positions(locations)))

    def describe(self) -> list[tuple[str, str]]:
        solution, fingerprints = self._solution, self._fingerprints
        kind = "variable" if fingerprints.width > 1 else "constant"
        lines = [
            ("Distances", self._frame.description),
            ("Mesh", str(self._ties.mesh)),
            ("Smoothing", f"{self.smoothing:.4g}"),
            ("Weight of first derivatives", f"{self.slope_weight:g}"),
            ("Degrees of freedom of the field", f"{solution.field_freedom:.1f}"),
            ("Noise of a station", f"{np.sqrt(solution.unit_variance):.4g}"),
        ]
        for name, weight, sd in self.fingerprint_weights():
            lines.append((f"Weight of '{name}' ({kind})", f"{weight:.4g} ± {sd:.2g}"))
        if self._local is not None:
            lines.append(("Errors", "scaled to the leave-one-out residuals nearby"))
        return lines

    def _predict(self, locations: Locations, errors: bool) -> list[Array]:
        positions = self._frame.positions(locations)
        dense = self._fingerprints.columns(locations, positions)
        positions[~np.isfinite(dense).all(axis=1)] = np.nan
        local, usable = self._ties.rows(positions)
        design, positions = Design(local, dense[usable]), positions[usable]
        variance, scale = np.full(len(positions), np.nan), 1.0
        if errors:
            variance = self._solution.variances(design)
            if self._local is not None:
                scale = self._local.error_scale(positions)
        weights = self._fingerprints.basis(positions) @ self._dense.T / self._fingerprints.scale
        patterns = predictor_columns(locations[usable], self._observations.locations)
        columns = (
            design.times(self._solution.unknowns) + self._level,
            np.sqrt(variance * scale),
            np.sqrt((variance + self._solution.unit_variance) * scale),
            (weights * patterns).sum(axis=1),
        )
        return [scatter(column, usable) for column in columns]

    def _weights(self, basis: Array) -> tuple[Array, Array]:
        width, variances = self._fingerprints.width, np.empty((len(basis), len(self._dense)))
        for index, block in enumerate(chunks(self._dense.size, width)):
            variances[:, index] = (basis @ self._solution.inverse.dense[block, block] * basis).sum(
                axis=1
            )
        errors = np.sqrt(self._solution.unit_variance * variances)
        return basis @ self._dense.T / self._fingerprints.scale, errors / self._fingerprints.scale


def at_nodes(field: VeraField) -> tuple[Mesh, Array]:
    """The analysis mesh, and the unexplained part at its nodes."""
    mesh, fingerprints = field._ties.mesh, field._fingerprints
    offset = field._weights(fingerprints.basis(mesh.positions))[0] @ fingerprints.centre
    return mesh, field._solution.unknowns[: len(mesh)] + field._level - offset
