"""The colour ramps of results, which layers and reports share."""

from __future__ import annotations

import math

# Each is ordered by lightness, or about a light middle, so that it reads without colour vision.
RAMPS = {
    "estimate": ("#3f1560", "#3a568c", "#23908c", "#62c462", "#f8e63a"),
    "error": ("#fdf6d8", "#f9b572", "#e0605e", "#8c2c7c", "#2c1250"),
    "probability": ("#f7f7f2", "#fbd38a", "#f08a4b", "#c23b34", "#661022"),
    "applicability": ("#8c2c7c", "#a95d9a", "#c48fb8", "#dec2d5", "#f7f7f2"),
    "signed": ("#24599e", "#8fbbda", "#f6f6f4", "#efa183", "#ad2230"),
    # It ends as it starts, since 360° is 0°.
    "direction": ("#e6e0e6", "#6583be", "#33163c", "#b25a4e", "#e6e0e6"),
    "terrain": ("#3f6f45", "#8aa562", "#c9b98a", "#ddd0c0", "#ffffff"),
}


def ramp_limits(ramp: str, low: float, high: float) -> tuple[float, float]:
    """The values at the ramp's ends. They differ even if the data are constant or missing."""
    has_data = math.isfinite(low) and low <= high
    if ramp in ("probability", "applicability") or not has_data:
        low = 0.0
        high = 1.0
    if ramp == "direction":
        return 0.0, 360.0
    if ramp == "signed":
        high = max(abs(low), abs(high))
        low = -high
    if high <= low:
        high = low + (abs(low) or 1.0) / 100
    return low, high
