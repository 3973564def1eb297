"""Barriers, own meshes, refinement and saved meshes, through the public calls."""

import pickle

import numpy as np
import pytest
from pyproj import CRS, Transformer
from scipy.io import netcdf_file
from shapely.geometry import Polygon, box

from isofield.engine import InputError, Locations, Observations, Progress, Roughness, Vera
from isofield.engine.vera import Mesh, Refinement, build_mesh
from support.fields import areas

X, Y = np.random.default_rng(0).uniform(20, 980, (2, 60))
STATIONS = Observations(Locations(X, Y), np.sin(X / 200) + Y / 500)
QUICK = Vera(spacing=100, smoothing=1e-4)
SQUARE = box(0, 0, 1000, 1000)
CORNERS = Locations([0, 1, 1, 0], [0, 0, 1, 1])


def read_ugrid(path):
    with netcdf_file(path, mmap=False) as file:
        columns = {name: variable.data.copy() for name, variable in file.variables.items()}
        return columns, CRS(file.variables["crs"].wkt.decode())


def spacing_at(mesh, x, y):
    return mesh.spacing[np.argmin(np.hypot(mesh.nodes.x - x, mesh.nodes.y - y))]


@pytest.mark.parametrize("grid", ["triangular", "rectangular", "stations"])
def test_a_barrier_keeps_two_banks_apart_and_leaves_out_the_river(grid):
    banks = [box(0, 0, 450, 1000), box(550, 0, 1000, 1000), box(1100, 0, 1400, 300)]
    in_river = np.abs(X - 500) < 50
    values = np.where(in_river, 99.5, 10.0 * (X > 500))
    warnings = []
    field = Vera(grid, 50, 1e-4).fit(
        Observations(Locations(X, Y), values),
        barrier=banks,
        progress=Progress(warn=warnings.append),
    )
    np.testing.assert_array_equal(field.used, ~in_river)
    np.testing.assert_array_equal(field.outside_barrier, in_river)
    np.testing.assert_array_equal(field.cross_validate().observed, values[~in_river])
    estimate = field.predict(Locations([440, 560, 1200], [500, 500, 100])).estimate
    np.testing.assert_allclose(estimate, [0, 10, np.nan], atol=1e-6)
    assert warnings == [
        f"{in_river.sum()} of 60 stations are left out: a place outside the barrier.",
        "1 separate part(s) of the mesh hold no station, and get no values.",
    ]


def test_an_own_mesh_carries_a_plane_and_ends_at_its_edge():
    x, y = np.mgrid[:601:100, :1001:100]
    first = (11 * np.arange(6)[:, None] + np.arange(10)).reshape(-1, 1)
    mesh = Mesh(Locations(x, y), first + np.array([0, 1, 12, 11]))
    with pytest.warns(UserWarning, match="a place off the mesh"):
        field = Vera(smoothing=1).fit(Observations(Locations(X, Y), X - 2 * Y), mesh=mesh)
    assert field.used[X < 600].all()
    assert not field.used[X > 610].any()
    assert not field.outside_barrier.any()
    estimate = field.predict(Locations([250, 700], 130)).estimate
    np.testing.assert_allclose(estimate, [-10, np.nan], atol=1e-6)
    nodes = field.mesh.nodes
    np.testing.assert_allclose(field.unexplained_at_nodes(), nodes.x - 2 * nodes.y, atol=1e-6)


def test_a_mesh_without_a_crs_takes_the_stations():
    stations = Observations(Locations(8 + X / 1000, 46 + Y / 1000, crs=4326), STATIONS.values)
    bare = build_mesh(box(8, 46, 9, 47), spacing=0.1)
    stated = Mesh(Locations(bare.nodes.x, bare.nodes.y, crs=4326), bare.faces)
    fields = [Vera(smoothing=1e-4).fit(stations, mesh=mesh) for mesh in (bare, stated)]
    assert fields[0].mesh.spacing.mean() > 5000
    np.testing.assert_allclose(*(field.cross_validate().estimate for field in fields))


@pytest.mark.parametrize("grid", ["triangular", "rectangular"])
def test_the_analysis_mesh_gives_the_same_field_again_also_when_pickled(grid):
    field = pickle.loads(pickle.dumps(Vera(grid, 100, 1e-4).fit(STATIONS)))  # noqa: S301
    again = Vera(smoothing=1e-4).fit(STATIONS, mesh=field.mesh)
    np.testing.assert_allclose(again.cross_validate().estimate, field.cross_validate().estimate)


FAR = Locations([9000], [500])


@pytest.mark.parametrize("cover", [(0, 0, 9000, 1000), np.array([0, 0, 9e3, 1e3]), FAR, [FAR]])
def test_the_mesh_reaches_over_what_it_must_cover(cover):
    assert np.isnan(QUICK.fit(STATIONS).predict(FAR).estimate).all()
    assert np.isfinite(QUICK.fit(STATIONS, cover=cover).predict(FAR).estimate).all()


class Cliff:
    def sample(self, locations, progress):
        return np.tanh((locations.x - 200) / 30)


@pytest.mark.parametrize("where", [{"areas": box(100, 400, 300, 600)}, {"raster": Cliff()}])
def test_a_fit_refines_its_mesh_where_asked(where):
    mesh = QUICK.fit(STATIONS, barrier=SQUARE, refinement=Refinement(**where)).mesh
    assert spacing_at(mesh, 200, 500) == pytest.approx(25, rel=0.1)
    assert spacing_at(mesh, 800, 500) == pytest.approx(100, rel=0.1)


def test_a_raster_refines_by_its_path(tmp_path):
    row = " ".join(str(value) for value in np.tanh((np.arange(5, 1000, 10) - 200) / 30))
    header = "ncols 100\nnrows 100\nxllcorner 0\nyllcorner 0\ncellsize 10\n"
    (tmp_path / "cliff.asc").write_text(header + "\n".join([row] * 100))
    mesh = build_mesh(SQUARE, spacing=100, refinement=Refinement(raster=tmp_path / "cliff.asc"))
    assert spacing_at(mesh, 200, 500) == pytest.approx(25, rel=0.1)
    assert spacing_at(mesh, 800, 500) == pytest.approx(100, rel=0.1)


def test_a_saved_mesh_has_its_faces_values_and_crs(tmp_path):
    area = box(500_000, 5_200_000, 501_000, 5_200_600)
    mesh = build_mesh(area, spacing=100, crs=32632)
    mesh.save(tmp_path / "plain.nc")
    columns, crs = read_ugrid(tmp_path / "plain.nc")
    nodes = np.column_stack([columns["mesh_node_x"], columns["mesh_node_y"]])
    assert crs.to_epsg() == 32632
    faces = columns["mesh_face_nodes"]
    assert areas(nodes[faces]).sum() == pytest.approx(area.area)
    perimeters = [Polygon(nodes[face]).length for face in faces if 20 in face]
    assert columns["spacing"][20] == pytest.approx(np.mean(perimeters) / 3)

    mesh.save(tmp_path / "degrees.nc", values={"east": mesh.nodes.x}, target_crs=4326)
    columns, crs = read_ugrid(tmp_path / "degrees.nc")
    back = Transformer.from_crs(crs, 32632, always_xy=True)
    east, _ = back.transform(columns["mesh_node_x"].tolist(), columns["mesh_node_y"].tolist())
    np.testing.assert_allclose(columns["east"], east, atol=1e-3)


@pytest.mark.parametrize("values", [{"mesh": 1}, {"Höhe": 1}, {"a": [1, 2]}, [1, 2, 3, 4]])
def test_bad_values_leave_an_existing_file_whole(tmp_path, values):
    path = tmp_path / "mesh.nc"
    path.write_text("before")
    with pytest.raises(InputError) as refusal:
        Mesh(CORNERS, [[0, 1, 2, 3]]).save(path, values=values)
    assert refusal.value.argument == "values"
    assert path.read_text() == "before"


def test_a_field_shares_no_array_with_its_caller():
    stations = STATIONS.copy()
    field = QUICK.fit(stations)
    rmse = field.cross_validate().rmse
    estimate = field.predict(STATIONS.locations).estimate
    stations.values += 273.15
    field.cross_validate().observed[:] = 0
    field.mesh.faces[:] = 0
    field.mesh.nodes.x[:] = 0
    assert field.cross_validate().rmse == rmse
    np.testing.assert_array_equal(field.predict(STATIONS.locations).estimate, estimate)


@pytest.mark.parametrize(
    ("argument", "call"),
    [
        ("spacing", lambda: Vera(spacing="fine")),
        ("smoothing", lambda: Vera(smoothing=np.nan)),
        ("roughness", lambda: Vera(roughness=1)),
        ("adaptive", lambda: Vera(adaptive="no")),
        ("slope", lambda: Roughness(slope=-1)),
        ("twist", lambda: Roughness(twist=0)),
        ("halvings", lambda: Refinement(halvings=1.5)),
        ("raster", lambda: Refinement(raster=np.zeros((2, 2)))),
        ("observations", lambda: QUICK.fit(STATIONS[:2])),
        ("barrier", lambda: QUICK.fit(STATIONS, barrier="lake")),
        ("barrier", lambda: QUICK.fit(STATIONS, barrier=box(-9, -9, 0, 0))),
        ("mesh", lambda: Vera().fit(STATIONS, mesh="mesh.nc")),
        ("mesh", lambda: Vera().fit(STATIONS, mesh=Mesh(CORNERS, [[0, 1, 2]]))),
        ("cover", lambda: QUICK.fit(STATIONS, cover=(9, 0, 0, 9))),
        ("cover", lambda: QUICK.fit(STATIONS, cover=SQUARE)),
        ("refinement", lambda: QUICK.fit(STATIONS, refinement=2)),
        ("areas", lambda: QUICK.fit(STATIONS, refinement=Refinement(areas=3))),
        ("mask", build_mesh),
        ("stations", lambda: build_mesh(SQUARE, grid="stations")),
        ("faces", lambda: Mesh(CORNERS, [[0, 1, 4]])),
        ("faces", lambda: Mesh(CORNERS, [[0, 1, 1]])),
        ("nodes", lambda: Mesh(Locations([0, 1, np.nan], [0, 0, 1]), [[0, 1, 2]])),
    ],
)
def test_a_bad_argument_is_refused_by_its_name(argument, call):
    with pytest.raises(InputError) as refusal:
        call()
    assert refusal.value.argument == argument


@pytest.mark.parametrize("unit", [0.001, 1.0])
def test_an_own_mesh_reaches_only_a_sliver_beyond_its_edge_whatever_its_size(unit):
    y, x = unit * np.mgrid[0:1001:100, 0:1001:100].reshape(2, -1)
    first = np.arange(121).reshape(11, 11)[:-1, :-1].reshape(-1, 1)
    mesh = Mesh(Locations(x, y), first + np.array([0, 1, 12, 11]))
    stations = Observations(Locations(unit * X, unit * Y), STATIONS.values)
    field = Vera(smoothing=1e-4).fit(stations, mesh=mesh, progress=Progress().quiet())
    found = field.predict(Locations(unit * np.array([1001, 1030]), unit * 450)).estimate
    assert np.isfinite(found).tolist() == [True, False]
