"""How a bicubic surface is made. `Bicubic` documents the settings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from ...core.checks import require_flag, require_positive, require_within
from ...core.errors import InputError, require_choice
from ...core.language import tr

Continuity = Literal["c1", "c2", "natural"]
PenaltyName = Literal["curvature", "neighbours"]
Weighting = Literal["vce", "gcv", "lcurve", "fixed"]
Correlation = Literal["independent", "delaunay"]
CONTINUITIES: tuple[Continuity, ...] = get_args(Continuity)
PENALTIES: tuple[PenaltyName, ...] = get_args(PenaltyName)
WEIGHTINGS: tuple[Weighting, ...] = get_args(Weighting)
CORRELATIONS: tuple[Correlation, ...] = get_args(Correlation)


@dataclass(frozen=True)
class SurfaceSettings:
    element_size: float | None = None
    continuity: Continuity = "c2"
    penalty: PenaltyName = "curvature"
    weighting: Weighting = "vce"
    smoothing: float | None = None
    tension: float | None = None
    stiffness: float | None = None
    correlation: Correlation = "independent"
    own_motion: bool = True
    adaptive: bool = True
    element_size_y: float | None = None
    element_bounds: Sequence[float] | None = None

    def __post_init__(self) -> None:
        require_choice("continuity", self.continuity, CONTINUITIES)
        require_choice("penalty", self.penalty, PENALTIES)
        require_choice("weighting", self.weighting, WEIGHTINGS)
        require_choice("correlation", self.correlation, CORRELATIONS)
        require_flag("own_motion", self.own_motion)
        require_flag("adaptive", self.adaptive)
        for name in ("element_size", "element_size_y"):
            if getattr(self, name) is not None:
                require_positive(name, getattr(self, name))
        if self.element_size_y is not None and self.element_size is None:
            raise InputError(tr("`element_size_y` needs the side along x, `element_size`."))
        for name in ("smoothing", "tension", "stiffness"):
            if getattr(self, name) is not None:
                require_within(name, getattr(self, name), 0)
        if self.weighting == "fixed" and self.smoothing is None:
            message = tr("`weighting`=fixed needs a `smoothing`. Give one, or choose 'vce'.")
            raise InputError(message, argument="smoothing")
        if (self.tension or self.stiffness) and self.penalty != "curvature":
            raise InputError(
                tr("`tension` and `stiffness` belong to `penalty`=curvature. Leave them empty.")
            )
        if self.stiffness and self.continuity == "c1":
            raise InputError(
                tr("`stiffness` needs a continuous curvature. Choose `continuity`=c2.")
            )
