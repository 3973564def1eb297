"""A climatology as versioned NPZ; docs/files.md describes it."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.errors import require_choice
from ..core.observations import Locations, predictor_columns
from ..core.transforms import TRANSFORMS
from ..io.saved import Format, checked, load_arrays
from .climatology import MODELS, Climatology
from .pairs import Classes
from .structure import FUNCTIONS, Structure

_FORMAT = Format("isofield-climatology", 1, "climatology", "Learn a climatology")


def write_climatology(path: Path, climatology: Climatology) -> None:
    stations = climatology.stations
    arrays: dict[str, Any] = {
        "x": stations.x,
        "y": stations.y,
        "crs": "" if stations.crs is None else stations.crs.to_wkt(),
        "has_elevation": stations.elevation is not None,
        "covariate_names": np.array(list(stations.covariates), dtype=str),
        "explaining": predictor_columns(stations, stations),
        "regime": np.array(
            [""] * len(stations) if stations.regime is None else stations.regime, dtype=str
        ),
        "regimes": np.array(climatology.regimes, dtype=str),
        "classes": [climatology.classes.seasons, climatology.classes.blocks],
    }
    plain = (
        "means",
        "mean_sd",
        "transform",
        "has_background",
        "vectors",
        "best",
        "common_variance",
    )
    arrays.update({name: getattr(climatology, name) for name in plain})
    for model, structures in climatology.structures.items():
        for name in vars(structures[0]):
            arrays[f"{model}_{name}"] = np.array(
                [getattr(each, name) for each in structures], float
            )
    _FORMAT.write_arrays(path, arrays)


def read_climatology(path: Path) -> Climatology:
    return _FORMAT.read(path, load_arrays, _parse)


def _parse(content: Mapping[str, Array]) -> Climatology:
    x = checked(content, "x", "f", None)
    count, names = len(x), checked(content, "covariate_names", "U", None).tolist()
    has_elevation = bool(checked(content, "has_elevation", "b"))
    columns = list(checked(content, "explaining", "f", count, has_elevation + len(names)).T)
    regime = checked(content, "regime", "U", count)
    stations = Locations(
        x,
        checked(content, "y", "f", count),
        crs=str(checked(content, "crs", "U")),
        elevation=columns.pop(0) if has_elevation else None,
        covariates=dict(zip(names, columns)),
        regime=regime.tolist(),
    )
    regimes = tuple(checked(content, "regimes", "U", None).tolist())
    classes = Classes(*checked(content, "classes", "i", 2).tolist())
    if (
        classes.seasons not in (1, 4)
        or classes.blocks < 1
        or 24 % classes.blocks
        or not set(regimes) <= set(regime)
    ):
        raise ValueError("its classes or regimes are impossible")
    vectors = checked(content, "vectors", "f", count, None)
    sizes = {"a": (1, 0), "b": (len(regimes), 0), "c": (1, vectors.shape[1])}
    structures = {
        model: _structures(content, model, len(classes) + 1, count, *sizes[model])
        for model in MODELS
        if f"{model}_ranges" in content
    }
    transform, best = (str(checked(content, name, "U")) for name in ("transform", "best"))
    require_choice("its transform", transform, TRANSFORMS)
    require_choice("its model", best, structures)
    return Climatology(
        stations,
        checked(content, "means", "f", count),
        checked(content, "mean_sd", "f", count),
        transform,
        bool(checked(content, "has_background", "b")),
        regimes,
        classes,
        vectors,
        structures,
        best,
        abs(float(checked(content, "common_variance", "f"))),
    )


def _structures(
    content: Mapping[str, Array], model: str, count: int, stations: int, regimes: int, vectors: int
) -> list[Structure]:
    shapes = {
        "ranges": (len(FUNCTIONS),),
        "height_scale": (),
        "roots": (len(FUNCTIONS), regimes, regimes),
        "amplitudes": (vectors,),
        "noise": (regimes,),
        "station_noise": (stations,),
    }
    columns = {
        name: checked(content, f"{model}_{name}", "f", count, *shape)
        for name, shape in shapes.items()
    }
    if min(columns[name].min() for name in ("ranges", "noise", "station_noise")) <= 0:
        raise ValueError("a range or an error is not above 0")
    return [Structure(*row) for row in zip(*columns.values())]
