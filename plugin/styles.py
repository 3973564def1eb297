"""How results look when QGIS loads them."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import (
    QgsBasicNumericFormat,
    QgsCategorizedSymbolRenderer,
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsMarkerSymbol,
    QgsMeshDatasetIndex,
    QgsPalettedRasterRenderer,
    QgsProcessingLayerPostProcessorInterface,
    QgsRasterBandStats,
    QgsRasterShader,
    QgsRectangle,
    QgsRendererCategory,
    QgsRendererRange,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
)
from qgis.PyQt.QtGui import QColor

from ..algorithms.layers.compat import plain
from ..engine.core.arrays import spread_sample
from ..engine.core.language import tr
from .layer_order import put_in_order
from .time_axis import set_time_axis

# Each is ordered by lightness, or about a light middle, so that it reads without colour vision.
_RAMPS = {
    "estimate": ("#3f1560", "#3a568c", "#23908c", "#62c462", "#f8e63a"),
    "error": ("#fdf6d8", "#f9b572", "#e0605e", "#8c2c7c", "#2c1250"),
    "probability": ("#f7f7f2", "#fbd38a", "#f08a4b", "#c23b34", "#661022"),
    "signed": ("#24599e", "#8fbbda", "#f6f6f4", "#efa183", "#ad2230"),
    "terrain": ("#3f6f45", "#8aa562", "#c9b98a", "#ddd0c0", "#ffffff"),
}
_Z_CLASSES = (
    (-1e30, -3.0, "z under −3"),
    (-3.0, -1.96, "−3 to −1.96"),
    (-1.96, 1.96, "inside the 95 % interval"),
    (1.96, 3.0, "1.96 to 3"),
    (3.0, 1e30, "z over 3"),
)
_MOTIONS = {-1: "Sinks", 0: "Not significant", 1: "Rises"}
_CELLS_FOR_STATISTICS, _BANDS_FOR_STATISTICS = 4_000_000, 24


class Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: str, sort_key: int) -> None:
        super().__init__()
        self._style, self._sort_key = style, sort_key

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        if self._style.endswith(" mesh") or self._style == "edges":
            _style_mesh(layer, self._style.split()[0])
        elif self._style in _RAMPS:
            _style_raster(layer, self._style)
            set_time_axis(layer)
        elif self._style == "significance":
            _style_significance(layer)
        elif not layer.isSpatial():
            return
        elif self._style.startswith("signed "):
            _style_signed_points(layer, self._style.split()[1])
        else:
            layer.setRenderer(_VECTOR_RENDERERS[self._style]())
        layer.triggerRepaint()
        put_in_order(layer, self._sort_key, context)


def _shader(style: str, low: float, high: float) -> QgsColorRampShader:
    if style == "probability" or not (math.isfinite(low) and low <= high):
        low, high = 0.0, 1.0
    if style == "signed":
        low, high = -max(abs(low), abs(high)), max(abs(low), abs(high))
    high = high if high > low else low + (abs(low) or 1.0) / 100
    colours = [QColor(name) for name in _RAMPS[style]]
    shares = [index / (len(colours) - 1) for index in range(len(colours))]
    stops = [QgsGradientStop(*pair) for pair in zip(shares[1:-1], colours[1:-1])]
    shader = QgsColorRampShader(
        low, high, QgsGradientColorRamp(colours[0], colours[-1], False, stops)
    )
    legend, digits = QgsColorRampLegendNodeSettings(), QgsBasicNumericFormat()
    digits.setNumberDecimalPlaces(max(0, 2 - math.floor(math.log10(high - low))))
    legend.setNumericFormat(digits)
    shader.setLegendSettings(legend)
    levels = [low + share * (high - low) for share in shares]
    shader.setColorRampItemList(
        [
            QgsColorRampShader.ColorRampItem(level, colour, f"{level:.4g}")
            for level, colour in zip(levels, colours)
        ]
    )
    return shader


def _style_raster(layer: Any, style: str) -> None:
    """One scale serves all bands, so that a series can be played."""
    wanted = QgsRasterBandStats.Stats.Min | QgsRasterBandStats.Stats.Max
    bands = spread_sample(layer.bandCount(), _BANDS_FOR_STATISTICS) + 1
    found = [
        layer.dataProvider().bandStatistics(
            band, wanted, QgsRectangle(), _CELLS_FOR_STATISTICS // len(bands)
        )
        for band in bands.tolist()
    ]
    spans = [(each.minimumValue, each.maximumValue) for each in found]
    lows, highs = zip(*[(low, high) for low, high in spans if low <= high] or [(0.0, 1.0)])
    ramp, shader = _shader(style, min(lows), max(highs)), QgsRasterShader()
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1)
    renderer.setClassificationMin(ramp.minimumValue())
    renderer.setClassificationMax(ramp.maximumValue())
    shader.setRasterShaderFunction(ramp)
    renderer.setShader(shader)
    layer.setRenderer(renderer)


def _style_significance(layer: Any) -> None:
    classes = [
        QgsPalettedRasterRenderer.Class(value, QColor(colour), tr(label))
        for (value, label), colour in zip(_MOTIONS.items(), _RAMPS["signed"][::2])
    ]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, classes))


def _style_mesh(layer: Any, style: str) -> None:
    settings, with_edges = layer.rendererSettings(), style == "edges"
    timed = False
    for group in layer.datasetGroupsIndexes():
        described = layer.datasetGroupMetadata(QgsMeshDatasetIndex(group, 0))
        is_error = described.name().endswith("sd")
        own = "error" if is_error else "estimate" if with_edges else style
        ramp = _shader(own, described.minimum(), described.maximum())
        scalar = settings.scalarSettings(group)
        scalar.setClassificationMinimumMaximum(ramp.minimumValue(), ramp.maximumValue())
        scalar.setColorRampShader(ramp)
        settings.setScalarSettings(group, scalar)
        if not is_error and (described.isTemporal() or not timed):
            timed = described.isTemporal()
            settings.setActiveScalarDatasetGroup(group)
    if with_edges:
        settings.setActiveScalarDatasetGroup(-1)  # Colours would hide the edges.
    edges = settings.nativeMeshSettings()
    edges.setEnabled(with_edges)
    edges.setLineWidth(0.1)
    settings.setNativeMeshSettings(edges)
    layer.setRendererSettings(settings)


def _dot(colour: str, size: float) -> QgsMarkerSymbol:
    return QgsMarkerSymbol.createSimple(
        {"color": colour, "size": str(size), "outline_color": "#333"}
    )


def _by_z() -> QgsGraduatedSymbolRenderer:
    ranges = [
        QgsRendererRange(low, high, _dot(colour, 1.8 + 0.8 * abs(index - 2)), tr(label))
        for index, ((low, high, label), colour) in enumerate(zip(_Z_CLASSES, _RAMPS["signed"]))
    ]
    return QgsGraduatedSymbolRenderer("cv_z", ranges)


def _style_signed_points(layer: Any, field: str) -> None:
    index = layer.fields().lookupField(field)
    ends = [plain(end(index)) for end in (layer.minimumValue, layer.maximumValue)]
    if index < 0 or None in ends:
        return
    limit = 1.001 * max(map(abs, ends)) or 1.0
    edges = [limit * share for share in (-1, -0.5, -0.1, 0.1, 0.5, 1)]
    ranges = [
        QgsRendererRange(low, high, _dot(colour, 2.6), f"{low:.3g} … {high:.3g}")
        for low, high, colour in zip(edges, edges[1:], _RAMPS["signed"])
    ]
    layer.setRenderer(QgsGraduatedSymbolRenderer(field, ranges))


def _by_flag() -> QgsCategorizedSymbolRenderer:
    categories = [
        QgsRendererCategory(0, _dot("#c8ccd0", 1.8), tr("Passed")),
        QgsRendererCategory(1, _dot("#d7301f", 3.4), tr("Flagged")),
    ]
    return QgsCategorizedSymbolRenderer("flagged", categories)


def _outline() -> QgsSingleSymbolRenderer:
    return QgsSingleSymbolRenderer(
        QgsFillSymbol.createSimple({"style": "no", "outline_width": "0.5"})
    )


_VECTOR_RENDERERS = {"validation": _by_z, "flags": _by_flag, "outline": _outline}
