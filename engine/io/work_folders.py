"""The hidden folders that a run writes in, and the clearing of those that a killed run has left.

A run holds a lock in each, which the system lifts when the process ends. A lock may not reach
another computer on a shared drive, so each computer clears only its own.
"""

from __future__ import annotations

import os
import secrets
import shutil
import socket
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

_PREFIX = ".isofield-"


class WorkFolder:
    """`new` is for what is written, and `old` for the files that those replace."""

    def __init__(self, parent: Path) -> None:
        # Not by `tempfile`: on Windows, files would take its owner-only rights with them.
        self._folder = parent / f"{_PREFIX}{secrets.token_hex(4)}"
        self.new = self._folder / "new"
        self.old = self._folder / "old"
        self._owner: BinaryIO | None = None
        self.new.mkdir(parents=True)
        # It is signed only once it is locked, so a drive without locks has nothing cleared.
        with suppress(OSError):
            self._owner = (self._folder / "owner").open("wb", buffering=0)
            _lock(self._owner)
            self._owner.write(_this_computer())

    def remove(self) -> None:
        """It stays while it holds an old file."""
        if self._owner is not None:
            self._owner.close()
        _remove_unless_needed(self._folder)


def clear_abandoned(parent: Path) -> list[Path]:
    """Gives the folders that must stay, as they hold files that a killed run had moved aside."""
    kept = []
    for folder in sorted(parent.glob(f"{_PREFIX}*")):
        if _is_abandoned(folder) and not _remove_unless_needed(folder):
            kept.append(folder / "old")
    return kept


def _is_abandoned(folder: Path) -> bool:
    try:
        with (folder / "owner").open("r+b", buffering=0) as owner:
            if folder.is_symlink() or owner.read(1024) != _this_computer():
                return False
            owner.seek(0)
            _lock(owner)
    except OSError:
        return False
    return True


def _remove_unless_needed(folder: Path) -> bool:
    # This first, so that the owner is known for as long as there is much to clear.
    shutil.rmtree(folder / "new", ignore_errors=True)
    with suppress(OSError):
        (folder / "old").rmdir()
    if os.path.exists(folder / "old"):
        return False
    shutil.rmtree(folder, ignore_errors=True)
    return True


def _this_computer() -> bytes:
    """Linux within Windows has the same name, but other locks."""
    return f"{socket.gethostname()} {sys.platform}".encode(errors="replace")


def _lock(file: BinaryIO) -> None:
    """Until the file is closed. An OSError if another holds it, be it in this process."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
