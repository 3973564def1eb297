"""Named areas: the regimes of a map's cells, and the regions of emission factors."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ...engine.core.arrays import Array
from ...engine.core.errors import InputError
from ...engine.core.mask import Mask
from ...engine.core.memo import Memo
from ...engine.core.observations import Locations
from ...engine.core.progress import Progress
from .compat import from_qgis_crs
from .job import Job
from .surroundings import flat_shape, read_raster
from .tables import as_text, features, open_source


def read_zones(job: Job, name: str, field: str) -> dict[str, Mask]:
    """Polygons with the same text in `field` are one zone. Without a field, each is its own."""
    source, shapes = open_source(job, name), defaultdict(list)
    column = source.fields().lookupField(field) if field else None
    if column == -1:
        known = ", ".join(source.fields().names())
        raise InputError(
            f"'{source.sourceName()}' has no field '{field}'. Its fields are: {known}."
        )
    for number, feature in enumerate(features(source, job.progress), start=1):
        if not feature.geometry().isEmpty():
            shapes[str(number) if column is None else as_text(feature[column])].append(
                flat_shape(feature)
            )
    crs = from_qgis_crs(source.sourceCrs())
    return {zone: Mask.from_wkb(zone, parts, crs) for zone, parts in shapes.items()}


class RegimeMap:
    """From polygons that carry the regimes' names, or a raster of their numbers."""

    def __init__(self, job: Job, known: set[str]) -> None:
        self._raster, self._zones = read_raster(job, "REGIME_RASTER"), {}
        names = [word.strip() for word in job.text("REGIME_NAMES").split(",") if word.strip()]
        spelt = {name.casefold(): name for name in known}
        self._names = {code: spelt.get(name.casefold(), name) for code, name in enumerate(names, 1)}
        if job.given("REGIME_AREAS"):
            field = job.text("REGIME_AREAS_FIELD") or job.text("REGIME_FIELD")
            zones = read_zones(job, "REGIME_AREAS", field)
            self._zones = {spelt.get(name.casefold(), name): zone for name, zone in zones.items()}
        named = {*self._zones, *self._names.values()}
        self.is_given = bool(self._raster or self._zones)
        if self.is_given and not named & known and not any(name.isdigit() for name in known):
            raise InputError(
                f"The map of regimes names none of the stations' ({', '.join(sorted(known))}). "
                "Check REGIME_FIELD, and REGIME_AREAS_FIELD or REGIME_NAMES."
            )
        self.at = Memo(self._at).at

    def _at(self, locations: Locations, progress: Progress) -> Array:
        regimes = np.full(len(locations), "", dtype=object)
        if self._raster is not None:
            codes = self._raster.sample(locations, progress, nearest=True)
            for code in np.unique(codes[np.isfinite(codes)]).tolist():
                regimes[codes == code] = self._names.get(code, as_text(code))
        for name, zone in self._zones.items():
            regimes[zone.contains(locations)] = name
        return regimes
