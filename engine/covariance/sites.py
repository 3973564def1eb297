"""Locations as the solvers see them: in a metric frame, and possibly standing for a slope."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..linalg.products import product


@dataclass(frozen=True, eq=False)
class Sites:
    """Arrays whose leading axes count the sites; more than one such axis makes a batch.

    A site with a nonzero `direction` stands for the field's derivative along it. `loadings` belong
    to a covariance that differs from place to place.
    """

    position: Array
    height: Array
    covariates: Array
    direction: Array | None = None
    loadings: Array | None = None

    @classmethod
    def at(cls, position: Array, direction: Array | None = None) -> Sites:
        """On level ground, without covariates."""
        return cls(position, np.zeros(len(position)), np.empty((len(position), 0)), direction)

    @classmethod
    def joined(cls, parts: Sequence[Sites]) -> Sites:
        """Of sites that stand for values, and have no loadings."""
        if len(parts) == 1:
            return parts[0]
        return cls(
            np.concatenate([part.position for part in parts]),
            np.concatenate([part.height for part in parts]),
            np.concatenate([part.covariates for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.position)

    def __getitem__(self, rows: Array | slice) -> Sites:
        def of_rows(array: Array) -> Array:
            # For numbered rows of a table, `take` is several times as fast as indexing.
            if isinstance(rows, np.ndarray) and rows.dtype.kind == "i":
                return array.take(rows, axis=0)
            return array[rows]

        return Sites(
            position=of_rows(self.position),
            height=self.height[rows],
            covariates=of_rows(self.covariates),
            direction=None if self.direction is None else self.direction[rows],
            loadings=None if self.loadings is None else self.loadings[rows],
        )

    @property
    def directions(self) -> Array:
        """As `direction`, with zeros if there is none."""
        return np.zeros_like(self.position) if self.direction is None else self.direction

    @property
    def is_value(self) -> Array:
        """Which sites stand for the field's value, and not for a slope."""
        return np.asarray(~self.directions.any(axis=-1))

    def mapped(self, matrix: Array) -> Array:
        """The positions times a matrix."""
        return product(self.position, matrix) if self.position.ndim == 2 else self.position @ matrix

    def singly(self) -> Sites:
        """A batch in which each site is on its own."""
        return self[np.arange(len(self))[:, None]]
