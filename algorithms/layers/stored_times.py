"""A layer's date-times as its file has them.

QGIS builds them in the computer's zone. It loses the hour that a clock change skips, and some
versions drop the offset.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from osgeo import ogr
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from .source_files import source_table

# OGR counts zones in quarters of an hour from this number, which is UTC. Below 2 there is none.
_OGR_UTC = 100
_TYPE_SETTINGS = re.compile(r"&(detectTypes|field)=[^&]*")

# The cells of each field, by feature id.
Cells = dict[str, dict[int, Any]]


@dataclass(frozen=True)
class StoredTimes:
    """It is taken on the main thread, and read on the algorithm's.

    `edited` has the features whose cells in QGIS are newer than the file's.
    """

    provider: str
    source: str
    table: tuple[str, str]
    fields: tuple[str, ...]
    edited: Mapping[int, set[str]]

    @classmethod
    def of(cls, layer: QgsVectorLayer | None) -> StoredTimes | None:
        if layer is None or layer.providerType() not in ("ogr", "delimitedtext"):
            return None
        # QGIS takes a text column for dates alone if it holds an hour that the zone lacks.
        kinds = ("datetime",) if layer.providerType() == "ogr" else ("datetime", "date", "time")
        own_fields = layer.dataProvider().fields()
        fields = tuple(each.name() for each in own_fields if each.typeName().lower() in kinds)
        if not fields:
            return None
        edits = layer.editBuffer()
        changes = {} if edits is None else edits.changedAttributeValues()
        names = layer.fields().names()
        edited = {key: {names[index] for index in cells} for key, cells in changes.items()}
        return cls(layer.providerType(), layer.source(), source_table(layer), fields, edited)

    @property
    def are_text(self) -> bool:
        return self.provider == "delimitedtext"

    def read(self) -> Cells:
        cells = self._from_text() if self.are_text else self._from_ogr()
        for key, names in self.edited.items():
            for name in names.intersection(cells):
                cells[name].pop(key, None)
        return cells

    def _from_text(self) -> Cells:
        options = QgsVectorLayer.LayerOptions(False)
        options.skipCrsValidation = True
        source = _TYPE_SETTINGS.sub("", self.source.replace("?", "?&", 1)).replace("?&", "?", 1)
        source = re.sub(r"&subset=[^&]*", "", source) + "&detectTypes=no"
        layer = QgsVectorLayer(source, "", "delimitedtext", options)
        cells: Cells = {name: {} for name in self.fields if name in layer.fields().names()}
        for feature in layer.getFeatures():
            for name, column in cells.items():
                column[feature.id()] = feature[name]
        return cells

    def _from_ogr(self) -> Cells:
        file, table = self.table
        try:
            dataset = ogr.Open(file)
        except RuntimeError:
            return {}
        layer = dataset and (dataset.GetLayerByName(table) if table else dataset.GetLayer(0))
        if layer is None:
            return {}
        fields = layer.GetLayerDefn()
        columns = {name: fields.GetFieldIndex(name) for name in self.fields}
        columns = {
            name: index
            for name, index in columns.items()
            if index >= 0 and fields.GetFieldDefn(index).GetType() == ogr.OFTDateTime
        }
        cells: Cells = {name: {} for name in columns}
        # One object for each time, so that a long table stays small.
        in_utc = cache(_in_utc)
        for feature in layer:
            for name, index in columns.items():
                if feature.IsFieldSetAndNotNull(index):
                    cells[name][feature.GetFID()] = in_utc(*feature.GetFieldAsDateTime(index))
        return cells


def _in_utc(
    year: int, month: int, day: int, hour: int, minute: int, second: float, zone: int
) -> QDateTime:
    midnight = QDateTime(QDate(year, month, day), QTime(0, 0), Qt.TimeSpec.UTC)
    offset = 15 * (zone - _OGR_UTC) if zone > 1 else 0
    return midnight.addMSecs(round(1000 * (3600 * hour + 60 * (minute - offset) + second)))
