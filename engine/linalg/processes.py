"""Other Python processes on this computer, for work of which threads cannot share the load.

`multiprocessing` would start QGIS itself again on Windows, and forking it is not safe anywhere.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, Callable, cast

from .threads import cores

# It answers on a copy of its output, so that nothing that a library prints gets in between.
_SERVER = """import os, pickle, sys
jobs, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)
sys.path[:] = pickle.load(jobs)
while True:
    work, arguments = pickle.load(jobs)
    answers.write(pickle.dumps(work(*arguments)))
    answers.flush()
"""
_MOST_PROCESSES = 8
_PACKAGE_PARENT = Path(__file__).parents[__name__.count(".")]


class Processes(ThreadPoolExecutor):
    """Each of its threads hands its work to a process. If that fails, the thread does it itself."""

    def __init__(self) -> None:
        count = min(cores(), _MOST_PROCESSES)
        super().__init__(count)
        self.width = 2 * count
        self._of_thread = threading.local()
        self._started: list[subprocess.Popen[bytes]] = []
        self._is_closing = False

    def submit(self, work: Callable[..., Any], /, *arguments: Any, **_: Any) -> Future[Any]:
        return super().submit(self._run, work, arguments)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        self._is_closing = True
        for process in list(self._started):
            process.kill()
        super().shutdown(wait, cancel_futures=cancel_futures)
        for process in self._started:
            process.kill()
            with suppress(OSError), process:
                pass

    def _run(self, work: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        if getattr(self._of_thread, "has_failed", False):
            return work(*arguments)
        try:
            if not hasattr(self._of_thread, "process"):
                self._of_thread.process = self._start()
            process = self._of_thread.process
            _send(process, (work, arguments))
            return pickle.load(process.stdout)  # noqa: S301 (it is our own process that answers)
        except (OSError, EOFError, pickle.PickleError):
            self._of_thread.has_failed = True
        return None if self._is_closing else work(*arguments)

    def _start(self) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(
            [_python(), "-c", _SERVER],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
            # -c puts the working folder on the path, and a user's files must not be imported.
            cwd=Path(__file__).parent.parent.parent,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._started.append(process)
        _send(process, [str(_PACKAGE_PARENT), *filter(None, sys.path)])
        return process


def _send(process: subprocess.Popen[bytes], message: object) -> None:
    pipe = cast(IO[bytes], process.stdin)
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _python() -> str:
    """Inside QGIS, `sys.executable` may be QGIS."""
    prefix = Path(sys.exec_prefix)
    version = f"{sys.version_info.major}.{sys.version_info.minor}"
    for path in (Path(sys.executable), prefix / "python.exe", prefix / "bin" / f"python{version}"):
        if path.name.lower().startswith("python") and path.is_file():
            return str(path)
    raise FileNotFoundError("python")
