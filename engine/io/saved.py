"""What all saved files share: a format's name, its version, and what is said of a bad one."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, TypeVar

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from .staging import writing

Saved = TypeVar("Saved")

_FAULTS = (OSError, ValueError, TypeError, LookupError, RecursionError, EOFError, InputError)
_LARGEST_UNPACKED = 4_000_000_000


@dataclass(frozen=True)
class Format:
    """`what` is its name for users, and `maker` the title of the algorithm that writes it."""

    name: str
    version: int
    what: str
    maker: str

    def read(self, path: Path, load: Callable[[Path], Any], parse: Callable[[Any], Saved]) -> Saved:
        try:
            content = load(path)
            version = np.asarray(content["version"])
            is_number = version.shape == () and version.dtype.kind in "iuf"
            if str(content["format"]) != self.name or not is_number or not version >= 1:
                raise ValueError("it is another kind of file")
            if version <= self.version:
                return parse(content)
        except (*_FAULTS, zipfile.BadZipFile, zlib.error, NotImplementedError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else str(error).rstrip(".")
            raise InputError(
                f"'{path.name}' is damaged, or is not a saved {self.what} ({cause}). Make it "
                f"again with '{self.maker}'."
            ) from error
        raise InputError(
            f"'{path.name}' was saved by a newer version of Isofield (format {version}; this one "
            f"reads up to {self.version}). Update the plugin."
        )

    def write_arrays(self, path: Path, arrays: Mapping[str, Any]) -> None:
        content = io.BytesIO()
        np.savez_compressed(content, format=self.name, version=self.version, **arrays)
        with writing(path):
            path.write_bytes(content.getvalue())


def load_arrays(path: Path) -> dict[str, Array]:
    with zipfile.ZipFile(path) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > _LARGEST_UNPACKED:
            raise ValueError("it is too large")
    with np.load(path, allow_pickle=False) as archive:
        return {name: archive[name] for name in archive.files}


def checked(content: Mapping[str, Array], name: str, kind: str, *shape: int | None) -> Array:
    """An array of numpy's `kind` and that shape, where None is any length. Numbers are finite."""
    array = content[name]
    fits = array.ndim == len(shape) and all(n in (None, m) for n, m in zip(shape, array.shape))
    if array.dtype.kind != kind or not fits or (kind == "f" and not np.isfinite(array).all()):
        raise ValueError(f"'{name}' does not hold what it should")
    return array
