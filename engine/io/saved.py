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
from ..core.language import tr
from .staging import writing

Saved = TypeVar("Saved")

# All that a damaged or foreign file can raise while it is read.
_READ_ERRORS = (
    EOFError,
    InputError,
    LookupError,
    NotImplementedError,
    OSError,
    RecursionError,
    TypeError,
    ValueError,
    zipfile.BadZipFile,
    zlib.error,
)
_MOST_UNPACKED_BYTES = 4_000_000_000


@dataclass(frozen=True)
class Format:
    """`what` is its name for users, and `maker` the title of the algorithm that writes it.

    Both are translated where they are shown.
    """

    name: str
    version: int
    what: str
    maker: str

    def read(self, path: Path, load: Callable[[Path], Any], parse: Callable[[Any], Saved]) -> Saved:
        """`load` gives the file's entries by name, and `parse` makes the result from them."""
        try:
            content = load(path)
            version = np.asarray(content["version"])
            is_number = version.shape == () and version.dtype.kind in "iuf"
            if str(content["format"]) != self.name or not is_number or not version >= 1:
                raise ValueError(tr("it is another kind of file"))
            if version <= self.version:
                return parse(content)
        except _READ_ERRORS as error:
            raise self._damaged(path, error) from error
        message = tr(
            "'{file}' was saved by a newer version of Isofield (format {found}; this one reads up "
            "to {known}). Update the plugin."
        )
        raise InputError(message.format(file=path.name, found=version, known=self.version))

    def write_arrays(self, path: Path, arrays: Mapping[str, Any]) -> None:
        content = io.BytesIO()
        np.savez_compressed(content, format=self.name, version=self.version, **arrays)
        with writing(path):
            path.write_bytes(content.getvalue())

    def _damaged(self, path: Path, error: Exception) -> InputError:
        if isinstance(error, KeyError):
            cause = tr("{entry} is missing").format(entry=error)
        else:
            cause = str(error).rstrip(".")
        message = tr(
            "'{file}' is damaged, or is not a saved {what} ({cause}). Make it again with '{maker}'."
        )
        return InputError(
            message.format(file=path.name, what=tr(self.what), cause=cause, maker=tr(self.maker))
        )


def load_arrays(path: Path) -> dict[str, Array]:
    with zipfile.ZipFile(path) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED_BYTES:
            raise ValueError(tr("it is too large"))
    with np.load(path, allow_pickle=False) as archive:
        return {name: archive[name] for name in archive.files}


def checked(content: Mapping[str, Array], name: str, kind: str, *shape: int | None) -> Array:
    """An array of numpy's `kind` and that shape, where None is any length. Numbers are finite."""
    array = content[name]
    fits = array.ndim == len(shape) and all(
        wanted in (None, length) for wanted, length in zip(shape, array.shape)
    )
    if array.dtype.kind != kind or not fits or (kind == "f" and not np.isfinite(array).all()):
        raise ValueError(tr("'{entry}' does not hold what it should").format(entry=name))
    return array
