"""A fitted covariance model as versioned JSON; docs/files.md describes it."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..core.errors import require_choice
from ..core.transforms import TRANSFORMS
from ..covariance.model import Component, Covariance, Factor
from ..io.saved import Format
from ..io.staging import writing
from .solvers.trend import DEGREES

_FORMAT = Format("isofield-covariance", 1, "covariance model", "Fit a covariance model")
_LARGEST = 1_000_000
_OF_A_COMPONENT = ("sill", "angle", "ratio", "height_scale")


@dataclass(frozen=True)
class SavedCovariance:
    """The covariance, with what it was fitted under."""

    covariance: Covariance
    transform: str
    trend: str
    mean: float
    covariates: tuple[str, ...]


def write_covariance(path: Path, saved: SavedCovariance) -> None:
    content = {
        "format": _FORMAT.name,
        "version": _FORMAT.version,
        "transform": saved.transform,
        "trend": saved.trend,
        "mean": saved.mean,
        "covariates": saved.covariates,
        "nugget": saved.covariance.nugget,
        "components": [
            {
                **{name: getattr(component, name) for name in _OF_A_COMPONENT},
                "factors": [
                    {"model": factor.name, "range": factor.range, "shape": factor.shape}
                    for factor in component.factors
                ],
            }
            for component in saved.covariance.components
        ],
    }
    with writing(path):
        path.write_text(json.dumps(content, indent=2, allow_nan=False) + "\n", encoding="utf-8")


def read_covariance(path: Path) -> SavedCovariance:
    return _FORMAT.read(path, _load, _parse)


def _load(path: Path) -> Any:
    with path.open("rb") as file:
        return json.loads(file.read(_LARGEST))


def _parse(content: Any) -> SavedCovariance:
    components = tuple(
        Component(
            tuple(
                Factor(str(factor["model"]), _number(factor, "range"), _number(factor, "shape"))
                for factor in component["factors"]
            ),
            *(_number(component, name) for name in _OF_A_COMPONENT),
        )
        for component in content["components"]
    )
    if not components or not all(component.factors for component in components):
        raise ValueError("it holds no model")
    require_choice("its transform", content["transform"], TRANSFORMS)
    require_choice("its trend", content["trend"], DEGREES)
    return SavedCovariance(
        Covariance(components, _number(content, "nugget")),
        str(content["transform"]),
        str(content["trend"]),
        _number(content, "mean"),
        tuple(map(str, content["covariates"])),
    )


def _number(record: Any, key: str) -> float:
    value = record[key]
    if type(value) not in (int, float) or not abs(value) < 1e308:
        raise ValueError(f"'{key}' is not a number")
    return float(value)
