"""Locations as the solvers see them: in a metric frame, and possibly standing for a slope."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array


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

    def __len__(self) -> int:
        return len(self.position)

    def __getitem__(self, rows: Array | slice) -> Sites:
        direction = None if self.direction is None else self.direction[rows]
        loadings = None if self.loadings is None else self.loadings[rows]
        return Sites(
            position=self.position[rows],
            height=self.height[rows],
            covariates=self.covariates[rows],
            direction=direction,
            loadings=loadings,
        )

    @property
    def directions(self) -> Array:
        """As `direction`, with zeros if there is none."""
        return np.zeros_like(self.position) if self.direction is None else self.direction

    @property
    def is_value(self) -> Array:
        """Which sites stand for the field's value, and not for a slope."""
        return np.asarray(~self.directions.any(axis=-1))

    def singly(self) -> Sites:
        """A batch in which each site is on its own."""
        return self[np.arange(len(self))[:, None]]
