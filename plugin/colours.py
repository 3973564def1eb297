"""The colour ramps of results, as QGIS's shaders."""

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

from ..engine.rendering.colours import RAMPS, ramp_limits


def ramp_shader(ramp: str, minimum: float, maximum: float, unit: str = "") -> QgsColorRampShader:
    """One of `RAMPS`, stretched over data that lie from `minimum` to `maximum`."""
    low, high = ramp_limits(ramp, minimum, maximum)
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


def _legend(span: float, unit: str) -> QgsColorRampLegendNodeSettings:
    """With enough decimal places to show `span` to three digits."""
    digits = QgsBasicNumericFormat()
    digits.setNumberDecimalPlaces(max(0, 2 - math.floor(math.log10(span))))
    legend = QgsColorRampLegendNodeSettings()
    legend.setNumericFormat(digits)
    legend.setSuffix(f" {unit}" if unit else "")
    return legend
