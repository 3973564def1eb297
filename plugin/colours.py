"""The colour ramps of results."""

from __future__ import annotations

import math

from qgis.core import (
    QgsBasicNumericFormat,
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsGradientColorRamp,
    QgsGradientStop,
)
from qgis.PyQt.QtGui import QColor

# Each is ordered by lightness, or about a light middle, so that it reads without colour vision.
RAMPS = {
    "estimate": ("#3f1560", "#3a568c", "#23908c", "#62c462", "#f8e63a"),
    "error": ("#fdf6d8", "#f9b572", "#e0605e", "#8c2c7c", "#2c1250"),
    "probability": ("#f7f7f2", "#fbd38a", "#f08a4b", "#c23b34", "#661022"),
    "signed": ("#24599e", "#8fbbda", "#f6f6f4", "#efa183", "#ad2230"),
    # It ends as it starts, since 360° is 0°.
    "direction": ("#e6e0e6", "#6583be", "#33163c", "#b25a4e", "#e6e0e6"),
    "terrain": ("#3f6f45", "#8aa562", "#c9b98a", "#ddd0c0", "#ffffff"),
}


def ramp_shader(ramp: str, minimum: float, maximum: float, unit: str = "") -> QgsColorRampShader:
    """One of `RAMPS`, stretched over data that lie from `minimum` to `maximum`."""
    low, high = _limits(ramp, minimum, maximum)
    colours = [QColor(name) for name in RAMPS[ramp]]
    positions = [index / (len(colours) - 1) for index in range(len(colours))]
    inner_stops = [QgsGradientStop(*pair) for pair in zip(positions[1:-1], colours[1:-1])]
    gradient = QgsGradientColorRamp(colours[0], colours[-1], False, inner_stops)
    shader = QgsColorRampShader(low, high, gradient)
    shader.setLegendSettings(_legend(high - low, unit))
    levels = [low + position * (high - low) for position in positions]
    shader.setColorRampItemList(
        [
            QgsColorRampShader.ColorRampItem(level, colour, f"{level:.4g}")
            for level, colour in zip(levels, colours)
        ]
    )
    return shader


def _limits(ramp: str, low: float, high: float) -> tuple[float, float]:
    """The values at the ramp's ends. They differ even if the data are constant or missing."""
    has_data = math.isfinite(low) and low <= high
    if ramp == "probability" or not has_data:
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


def _legend(span: float, unit: str) -> QgsColorRampLegendNodeSettings:
    """With enough decimal places to show `span` to three digits."""
    digits = QgsBasicNumericFormat()
    digits.setNumberDecimalPlaces(max(0, 2 - math.floor(math.log10(span))))
    legend = QgsColorRampLegendNodeSettings()
    legend.setNumericFormat(digits)
    legend.setSuffix(f" {unit}" if unit else "")
    return legend
