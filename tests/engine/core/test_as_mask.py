from types import SimpleNamespace

import pytest
from shapely.geometry import LineString, MultiPolygon, Polygon, box, mapping

from isofield.engine import InputError, Locations
from isofield.engine.core.mask import as_mask

WEST = box(0, 0, 1, 1)
EAST = box(2, 0, 3, 1)
FEATURES = [{"type": "Feature", "geometry": each} for each in (mapping(WEST), mapping(EAST), None)]


@pytest.mark.parametrize(
    "area",
    [
        MultiPolygon([WEST, EAST]),
        [WEST, EAST],
        (WEST, SimpleNamespace(__geo_interface__=mapping(EAST))),
        SimpleNamespace(__geo_interface__={"type": "FeatureCollection", "features": FEATURES}),
    ],
)
def test_shapes_of_any_kind_become_a_mask(area):
    mask = as_mask(area, 4326, "mask")
    assert mask.contains(Locations([0.5, 1.5, 2.5], 0.5)).tolist() == [True, False, True]
    assert mask.crs.to_epsg() == 4326
    assert as_mask(mask, 32632, "mask") is mask


@pytest.mark.parametrize(
    "area",
    [None, "area.gpkg", (0, 0, 1, 1), [], {}, [WEST, 3], Polygon(), LineString([(0, 0), (1, 1)])],
)
def test_anything_else_is_refused_by_name(area):
    with pytest.raises(InputError, match="`barrier` must be a polygon") as refusal:
        as_mask(area, None, "barrier")
    assert refusal.value.argument == "barrier"
