"""VERA's settings."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, get_args

from ..core.checks import require_flag, require_instance, require_within
from ..core.errors import require_choice
from ..fields.kinds import KINDS, Kind
from ..linalg.smoothing import WEIGHTINGS, Weighting
from ..meshes.layout import GridKind, require_grid
from .roughness import Roughness
from .vertical import VERTICALS, Vertical

TieKind = Literal["barycentric", "taylor"]
TIES: tuple[TieKind, ...] = get_args(TieKind)
FingerprintWeights = Literal["constant", "variable"]
FINGERPRINT_WEIGHTS: tuple[FingerprintWeights, ...] = get_args(FingerprintWeights)


@dataclass(frozen=True)
class VeraSettings:
    """`Vera` documents them."""

    grid: GridKind = "triangular"
    spacing: float | None = None
    smoothing: float | None = None
    weighting: Weighting = "vce"
    fingerprint_weights: FingerprintWeights = "constant"
    ties: TieKind = "barycentric"
    roughness: Roughness = field(default_factory=Roughness)
    adaptive: bool = True
    vertical: Vertical = "auto"
    kind: Kind = "auto"

    def __post_init__(self) -> None:
        require_choice("kind", self.kind, KINDS)
        require_grid(self.grid, self.spacing)
        if self.smoothing is not None:
            require_within("smoothing", self.smoothing, 0)
        require_choice("weighting", self.weighting, WEIGHTINGS)
        require_choice("fingerprint_weights", self.fingerprint_weights, FINGERPRINT_WEIGHTS)
        require_choice("ties", self.ties, TIES)
        require_instance("roughness", self.roughness, Roughness)
        require_flag("adaptive", self.adaptive)
        require_choice("vertical", self.vertical, VERTICALS)
