import numpy as np
import pytest
from hypothesis import given, strategies as st
from shapely.geometry import Point, Polygon, box
from shapely.ops import unary_union

from isofield.engine import InputError, Locations, Progress
from isofield.engine.core.frame import Frame
from isofield.engine.core.mask import Mask
from isofield.engine.meshes.layout import MeshLayout, generate_mesh
from isofield.engine.meshes.regular import delaunay_mesh, icosahedral, rectangles
from isofield.engine.meshes.stencils import differences, taylor_stencils
from isofield.engine.vera.formulation import Ties
from isofield.engine.vera.mesh import mesh_of_faces
from support.fields import angles, areas

NO_STATIONS = Locations([], [])
RADIUS = 6_371_008.8
seeds = st.integers(0, 10_000)


def meshed(*shapes, stations=NO_STATIONS, **options):
    layout = MeshLayout(domain=Mask("mask", shapes, None), **options)
    mesh = generate_mesh(layout, stations, Progress())[1]
    return mesh, mesh.positions[mesh.faces]


def star(random, corners, centre=0.0):
    turn = (np.arange(corners) + random.uniform(0, 0.9, corners)) * 2 * np.pi / corners
    radius = random.uniform(30, 100, (corners, 1))
    return Polygon(centre + radius * np.column_stack([np.cos(turn), np.sin(turn)]))


@given(seed=seeds, corners=st.integers(4, 40), spacing=st.floats(4, 40))
def test_triangles_fill_any_polygon_with_holes_and_parts(seed, corners, spacing):
    random = np.random.default_rng(seed)
    shape = unary_union([star(random, corners), star(random, 5, 190.0)])
    shape = shape.difference(Point(*random.uniform(-30, 30, 2)).buffer(12, 2))
    mesh, triangles = meshed(shape, spacing=spacing)
    assert areas(triangles).min() > 0
    covered = unary_union([Polygon(triangle) for triangle in triangles])
    assert covered.area == pytest.approx(areas(triangles).sum())
    assert covered.symmetric_difference(shape).area <= 0.02 * spacing * shape.length
    assert covered.hausdorff_distance(shape) <= mesh.tolerance
    assert np.median(angles(triangles)) > 33
    assert len(mesh) < 3 * shape.area / spacing**2 + 60 * corners


@pytest.mark.parametrize(
    "shape",
    [
        box(0, 0, 100, 61),
        Point(0, 0).buffer(60).difference(Point(15, 0).buffer(30)),
        box(0, 0, 100, 100).difference(box(49.7, 10, 50.3, 120)),
        unary_union(
            [box(5e6, 5e6, 5e6 + 50, 5e6 + 50), box(5e6 + 50, 5e6 + 50, 5e6 + 90, 5e6 + 53)]
        ),
    ],
)
def test_without_sharp_corners_no_angle_is_under_25_degrees(shape):
    _, triangles = meshed(shape, spacing=7)
    assert angles(triangles).min() >= 25 - 1e-6
    assert areas(triangles).sum() == pytest.approx(shape.area, rel=5e-3)


def test_a_needle_is_meshed_with_few_nodes():
    needle = Polygon([(0, 0), (300, 5), (280, 14)])
    mesh, triangles = meshed(needle, spacing=10)
    assert areas(triangles).sum() == pytest.approx(needle.area)
    assert len(mesh) < 250


@pytest.mark.parametrize(
    "refinement",
    [
        {"near_stations": True, "stations": Locations([195, 205, 200], [500, 500, 510])},
        {"areas": Mask("town", [box(150, 400, 250, 600)], None)},
        {"surface": lambda at: np.tanh((at.x - 200) / 30)},
    ],
)
def test_a_mesh_is_refined_where_asked_and_only_there(refinement):
    mesh, triangles = meshed(box(0, 0, 1000, 1000), spacing=60, **refinement)
    faces = mesh.locator.locate(np.array([[200.0, 503.0], [800.0, 500.0]]))[0]
    assert np.sqrt(areas(triangles[faces]) / 0.433) == pytest.approx([15, 60], rel=0.1)
    assert angles(triangles).min() >= 25 - 1e-6


def test_the_stations_are_the_nodes_of_their_own_mesh():
    xy = np.random.default_rng(0).uniform(10, 90, (60, 2))
    twice = Locations(*np.vstack([xy, xy + 1e-6]).T)
    bare = generate_mesh(MeshLayout("stations", margin=False), twice, Progress())[1]
    np.testing.assert_allclose(np.sort(bare.positions, axis=0), np.sort(xy, axis=0), atol=1e-5)
    shape = box(0, 0, 100, 100).difference(box(48, 30, 52, 120))
    mesh, triangles = meshed(shape, stations=twice, grid="stations")
    assert areas(triangles).sum() == pytest.approx(shape.area)
    inside = xy[[shape.contains(Point(*point)) for point in xy]]
    assert mesh.locator.locate(inside)[1].max(axis=1) == pytest.approx(1, abs=1e-5)


def test_the_icosahedral_mesh_closes_the_globe_evenly():
    mesh = icosahedral(500_000, 10**6)
    assert len(mesh.faces) == 2 * len(mesh) - 4
    assert sorted(set(np.bincount(mesh.faces.ravel()))) == [5, 6]
    assert mesh.face_areas.sum() == pytest.approx(4 * np.pi * RADIUS**2, rel=3e-3)
    assert mesh.node_spacings.mean() == pytest.approx(500_000, rel=0.05)


def test_too_many_nodes_are_refused_with_a_spacing_that_works():
    with pytest.raises(InputError, match=r"limit is 1,000\. Try 3\.7"):
        meshed(box(0, 0, 100, 100), spacing=0.001, most_nodes=1000)
    assert len(meshed(box(0, 0, 100, 100), spacing=3.7, most_nodes=1000)[0]) < 1000


def quadratic(random):
    """Its values, and its five derivatives, as functions of an array of points."""
    c, a, b, aa, bb, ab = random.normal(size=6)

    def values(points):
        x, y = points.T
        return c + a * x + b * y + aa * x * x / 2 + bb * y * y / 2 + ab * x * y

    return values, lambda p: [a + p @ [aa, ab], b + p @ [ab, bb], aa, bb, ab]


@given(seed=seeds, power=st.sampled_from([0, 2, 10]))
def test_quadratics_are_exact_on_irregular_meshes(seed, power):
    random = np.random.default_rng(seed)
    mesh = delaunay_mesh(random.uniform(-1, 1, (150, 2)))
    values, derivatives = quadratic(random)
    stencils = taylor_stencils(mesh, power, Progress())
    at_nodes = values(mesh.positions)
    for stencil, expected in zip(stencils, derivatives(mesh.positions)):
        np.testing.assert_allclose(stencil.matrix @ at_nodes - expected, 0, atol=1e-7)
    points = random.uniform(-1.2, 1.2, (200, 2))
    rows, on_mesh = Ties(mesh, stencils).rows(points)
    np.testing.assert_allclose(rows @ at_nodes, values(points[on_mesh]), atol=1e-7)
    hull = unary_union([Point(*node) for node in mesh.positions]).convex_hull
    assert on_mesh.tolist() == [hull.contains(Point(*point)) for point in points]
    np.testing.assert_allclose(
        Ties(mesh).rows(points)[0] @ mesh.positions, points[on_mesh], atol=1e-9
    )


def test_differences_and_bilinear_ties_are_exact_on_stretched_rectangles():
    random = np.random.default_rng(0)
    mesh = rectangles(np.array([[0, 0], [1, 1.0]]), 0.2, np.array([[-2, -1], [3, 2.0]]), 1000)
    values, derivatives = quadratic(random)
    for derivative, expected in list(zip(differences(mesh), derivatives(mesh.positions)))[2:]:
        np.testing.assert_allclose(derivative.matrix @ values(mesh.positions), expected)
    for derivative, slope in zip(differences(mesh), (2, -3)):
        np.testing.assert_allclose(derivative.matrix @ (mesh.positions @ [2, -3]), slope)
        assert derivative.areas.sum() == pytest.approx(np.ptp(mesh.positions, axis=0).prod())
    points = random.uniform([-2, -1], [3, 2], (100, 2))
    np.testing.assert_allclose(Ties(mesh).rows(points)[0] @ mesh.positions.prod(1), points.prod(1))


def test_on_the_sphere_a_harmonic_has_its_laplacian_at_every_node():
    mesh = icosahedral(300_000, 10**6)
    x, _, z = (mesh.positions / RADIUS).T
    _, _, xx, yy, _ = (each.matrix @ (x * z) for each in taylor_stencils(mesh, 10, Progress()))
    np.testing.assert_allclose((xx + yy) * RADIUS**2, -6 * x * z, atol=0.05)
    places = Locations([180, -180, 0, 17, 359], [0, 45, 90, -90, -30], crs=4326)
    points = Frame.globe(places.crs).positions(places)
    np.testing.assert_allclose(
        Ties(mesh).rows(points)[0] @ mesh.positions, points, atol=1e-3 * RADIUS
    )


def test_a_given_mesh_may_have_concave_and_clockwise_faces():
    nodes = Locations([0, 4, 1, 0, 4, 9], [0, 0, 1, 4, 4, 9])
    mesh = mesh_of_faces("mine", nodes, [[1, 2, 3, 0], [1, 2, 4], [2, 3, 4], [0, 2, 4]])[1]
    assert len(mesh) == 5
    assert mesh.face_areas.min() > 0
    assert mesh.face_areas.sum() == pytest.approx(16)


@pytest.mark.parametrize("seed", range(6))
def test_every_point_is_found_even_where_faces_are_equally_near(seed):
    corners = [[0, 0], [0, 60], [60, 0], [60, 60]]
    nodes = np.vstack([corners, 3 * np.random.default_rng(seed).integers(0, 21, (120, 2))])
    mesh = delaunay_mesh(np.unique(nodes, axis=0) * 1.0)
    points = np.mgrid[:61, :61].reshape(2, -1).T * 1.0
    rows, on_mesh = Ties(mesh).rows(points)
    assert on_mesh.all()
    np.testing.assert_allclose(rows @ mesh.positions, points, atol=1e-9)
