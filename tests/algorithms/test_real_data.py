"""Through QGIS: agreement with gstat, and maps from real data with no tuning."""

import numpy as np
import pytest
from qgis.core import QgsMeshLayer

from support.fields import read_csv
from support.layers import point_layer, read_layer, read_raster

SPHERICAL = {"MODEL": "spherical", "SILL": 0.59, "RANGE": 900, "NUGGET": 0.05}
GSTAT_CASES = {
    "ordinary_sph": SPHERICAL,
    "nearest16_sph": {**SPHERICAL, "NEIGHBOURS": 16},
    "simple_sph": {**SPHERICAL, "TREND": "none", "MEAN": 5.9},
    "universal_sph": {**SPHERICAL, "TREND": "linear"},
    "block200_sph": {**SPHERICAL, "BLOCK_SIZE": 200},
    "aniso_sph": {**SPHERICAL, "RANGE": 1400, "ANISOTROPY_ANGLE": 40, "ANISOTROPY_RATIO": 0.5},
    "drift_exp": {
        "MODEL": "exponential",
        "SILL": 0.18,
        "RANGE": 340,
        "NUGGET": 0.06,
        "COVARIATE_FIELDS": ["root"],
    },
    "ordinary_gau": {"MODEL": "gaussian", "SILL": 0.5, "RANGE": 400, "NUGGET": 0.12},
    "ordinary_mat15": {"MODEL": "matern32", "SILL": 0.58, "RANGE": 200, "NUGGET": 0.1},
}


def meuse_layer(table, **columns):
    return point_layer(table["x"], table["y"], "EPSG:28992", root=np.sqrt(table["dist"]), **columns)


@pytest.fixture
def meuse(data):
    samples = read_csv(data / "meuse/samples.csv")
    return {"INPUT": meuse_layer(samples, log_zinc=np.log(samples["zinc"])), "FIELD": "log_zinc"}


@pytest.mark.parametrize("case", GSTAT_CASES)
def test_predictions_agree_with_gstat(run, data, meuse, case):
    gstat = read_csv(data / "meuse/gstat_predictions.csv")
    result = run(
        "collocation",
        **meuse,
        **GSTAT_CASES[case],
        POINTS=meuse_layer(gstat),
        OUTPUT_POINTS="memory:",
    )
    ours = read_layer(result["OUTPUT_POINTS"])
    variance = ours["sd" if "block" in case else "sd_obs"] ** 2
    np.testing.assert_allclose(ours["estimate"], gstat[f"{case}_pred"], rtol=0, atol=1e-8)
    np.testing.assert_allclose(variance, gstat[f"{case}_var"], rtol=0, atol=1e-8)


def test_leave_one_out_agrees_with_gstat(run, data, meuse):
    gstat = read_csv(data / "meuse/gstat_leave_one_out.csv")
    result = run("collocation", **meuse, **SPHERICAL, OUTPUT_VALIDATION="memory:")
    ours = read_layer(result["OUTPUT_VALIDATION"])
    np.testing.assert_allclose(ours["cv_est"], gstat["pred"], rtol=0, atol=1e-8)
    np.testing.assert_allclose(ours["cv_sd"] ** 2, gstat["var"], rtol=0, atol=1e-8)
    residual = ours["log_zinc"] - gstat["pred"]
    z = residual / np.sqrt(gstat["var"])
    np.testing.assert_allclose(ours["cv_z"], z, atol=1e-7)
    assert result["N_USED"] == 155
    assert result["CV_RMSE"] == pytest.approx(np.sqrt(np.mean(residual**2)))
    assert result["CV_BIAS"] == pytest.approx(-residual.mean(), abs=1e-8)
    assert result["CV_COVERAGE"] == pytest.approx(np.mean(np.abs(z) < 1.96))


@pytest.mark.parametrize(
    ("estimator", "column"), [("classical", "gamma"), ("cressie", "gamma_cressie")]
)
def test_variogram_agrees_with_gstat(run, data, meuse, estimator, column):
    gstat = read_csv(data / "meuse/gstat_variogram.csv")
    lags = {"LAG_WIDTH": 100, "MAX_DISTANCE": 1500, "ESTIMATOR": estimator}
    ours = read_layer(run("covariance", **meuse, **lags, OUTPUT_TABLE="memory:")["OUTPUT_TABLE"])
    np.testing.assert_array_equal(ours["pairs"], gstat["pairs"])
    np.testing.assert_allclose(ours["distance"], gstat["distance"], rtol=0, atol=1e-8)
    np.testing.assert_allclose(ours["gamma"], gstat[column], rtol=0, atol=1e-8)


@pytest.mark.parametrize(
    ("table", "field", "crs", "layers", "plausible"),
    [
        ("meuse/samples.csv", "zinc", "28992", {"MASK": "meuse/area.geojson"}, (0, 2000)),
        (
            "swiss/stations_202002131810.csv",
            "temp_c",
            "21781",
            {"ELEVATION": "swiss/dem_1km.tif"},
            (-25, 15),
        ),
        ("colorado/stations.csv", "tmax", None, {"ELEVATION": "colorado/dem.tif"}, (-5, 25)),
    ],
)
def test_defaults_give_maps_and_a_report(run, data, tmp_path, table, field, crs, layers, plausible):
    result = run(
        "collocation",
        INPUT=data / table,
        FIELD=field,
        INPUT_CRS=crs and f"EPSG:{crs}",
        **{name: data / path for name, path in layers.items()},
        OUTPUT=tmp_path / "estimate.tif",
        OUTPUT_ERROR=tmp_path / "error.tif",
        OUTPUT_MESH=tmp_path / "mesh.nc",
        OUTPUT_REPORT=tmp_path / "report.html",
    )
    estimate, error = read_raster(result["OUTPUT"]), read_raster(result["OUTPUT_ERROR"])
    known = np.isfinite(estimate.values)
    assert estimate.code == (crs or "4326")
    assert known.mean() > 0.3
    assert plausible[0] < estimate.values[known].min() < estimate.values[known].max() < plausible[1]
    np.testing.assert_array_equal(error.values > 0, known)
    assert result["CV_RMSE"] < 0.65 * read_csv(data / table)[field].std()
    assert 0.9 <= result["CV_COVERAGE"] <= 0.99
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert report.count("data:image/png") == 5 + ("ELEVATION" in layers)  # The response curves.
    mesh = QgsMeshLayer(result["OUTPUT_MESH"], "mesh", "mdal")
    assert mesh.isValid()
    assert mesh.crs().authid() == f"EPSG:{crs or 4326}"


@pytest.mark.parametrize("snapshot", ["201904241850", "202002131810"])
def test_gross_errors_planted_in_the_swiss_stations_are_found(run, data, snapshot):
    swiss = read_csv(data / f"swiss/stations_{snapshot}.csv")
    planted = np.random.default_rng(0).choice(len(swiss["x"]), 5, replace=False)
    # Two are neighbours, and wrong in the same direction.
    distance = np.hypot(swiss["x"] - swiss["x"][planted[0]], swiss["y"] - swiss["y"][planted[0]])
    planted = np.append(planted, np.argsort(distance)[1])
    values = swiss["temp_c"].copy()
    values[planted] += [10, -10, 12, -15, 80, 10]
    layer = point_layer(swiss["x"], swiss["y"], "EPSG:21781", t=values, height=swiss["elev_m"])
    result = run(
        "checkstations", INPUT=layer, FIELD="t", ELEVATION_FIELD="height", OUTPUT="memory:"
    )
    flagged = read_layer(result["OUTPUT"])["flagged"]
    assert flagged[planted].all()
    assert np.delete(flagged, planted).mean() < 0.02
