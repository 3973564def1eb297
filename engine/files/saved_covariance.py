"""A fitted covariance model as versioned JSON; docs/files.md describes it."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..basics.errors import InputError, require_choice
from ..basics.transforms import TRANSFORMS
from ..covariance.model import Component, Covariance, Factor
from ..solvers.trend import DEGREES
from .staging import writing

FORMAT = "isofield-covariance"
VERSION = 1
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
        "format": FORMAT,
        "version": VERSION,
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
    try:
        with path.open("rb") as file:
            content = json.loads(file.read(_LARGEST))
        if content["format"] != FORMAT or _number(content, "version") < 1:
            raise ValueError("it is another kind of file")
        if content["version"] <= VERSION:
            return _parse(content)
    except (OSError, ValueError, TypeError, KeyError, RecursionError, InputError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else str(error).rstrip(".")
        raise InputError(
            f"'{path.name}' is damaged, or is not a saved covariance model ({cause}). Make it "
            "again with 'Fit a covariance model'."
        ) from error
    raise InputError(
        f"'{path.name}' was saved by a newer version of Isofield (format {content['version']}; "
        f"this one reads up to {VERSION}). Update the plugin."
    )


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
