"""Shares work out among cores or a cluster, with results that do not depend on their number."""

from __future__ import annotations

import ctypes
import os
import threading
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor, TimeoutError
from contextlib import contextmanager, suppress
from contextvars import copy_context
from functools import lru_cache
from importlib import import_module
from itertools import chain, islice
from typing import Any, Callable, TypeVar

from ..core.errors import InputError
from ..core.progress import Progress

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_THREADS = 16
_THREAD_NAME = "isofield-worker"
_WITH_BLAS = ("scipy.linalg.cython_blas", "numpy.linalg._umath_linalg")
_BLAS_NAMES = [
    f"{vendor}openblas_{{}}_num_threads{width}"
    for vendor in ("", "scipy_")
    for width in ("", "64_")
]


def cores() -> int:
    """ISOFIELD_THREADS, or as many as this process may use."""
    stated = os.environ.get("ISOFIELD_THREADS", "")
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(int(stated) if stated.isdigit() else min(usable or 1, _MOST_THREADS), 1)


@lru_cache(maxsize=1)
def _blas_controls() -> list[tuple[Any, Any]]:
    """How to get and set the threads of each OpenBLAS in use. Others are left alone."""
    found = []
    for module in _WITH_BLAS:
        with suppress(ImportError, OSError):
            library = ctypes.CDLL(import_module(module).__file__)
            names = [name for name in _BLAS_NAMES if hasattr(library, name.format("set"))]
            found += [(library[name.format("get")], library[name.format("set")]) for name in names]
    return found


class _SerialBlas:
    """While any caller is inside, BLAS has one thread: ours would fight with its own."""

    def __init__(self) -> None:
        self._lock, self._inside = threading.Lock(), 0
        self._before: list[int] = []

    def __enter__(self) -> None:
        with self._lock:
            self._inside += 1
            if self._inside == 1:
                self._before = [get() for get, _ in _blas_controls()]
                for _, put in _blas_controls():
                    put(1)

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._inside -= 1
            for (_, put), count in zip(_blas_controls(), self._before * (not self._inside)):
                put(count)


serial_blas = _SerialBlas()
_state = threading.local()


def _alone(work: Callable[[Item], Result], item: Item) -> Result:
    """Work that has been shared out shares out no more."""
    before, _state.is_worker = getattr(_state, "is_worker", False), True
    try:
        with serial_blas:
            return work(item)
    finally:
        _state.is_worker = before


def _call(executor: Executor | None) -> tuple[Callable[..., Any], ...]:
    """Our own threads word their messages as the caller does. A context cannot be pickled."""
    return (copy_context().run, _alone) if executor is None else (_alone,)


def in_order(
    work: Callable[[Item], Result],
    items: Iterable[Item],
    progress: Progress,
    executor: Executor | None = None,
) -> Generator[Result, None, None]:
    """The results of `work`, with only a few in hand at a time. Items are drawn by the caller."""
    items = iter(items)
    first = list(islice(items, 2))
    items = chain(first, items)
    is_alone = len(first) < 2 or getattr(_state, "is_worker", False) or cores() == 1
    if executor is None and is_alone:
        for item in items:
            progress.check()
            yield _alone(work, item)
        return
    pool = executor or ThreadPoolExecutor(cores(), _THREAD_NAME)
    waiting: deque[Future[Result]] = deque()

    def oldest() -> Result:
        while True:
            progress.check()
            with suppress(TimeoutError):
                waiting[0].exception(0.1)
                return waiting.popleft().result()

    try:
        with serial_blas:
            for item in items:
                waiting.append(pool.submit(*_call(executor), work, item))
                if len(waiting) > getattr(executor, "width", cores()) + 1:
                    yield oldest()
            while waiting:
                yield oldest()
    finally:
        for future in waiting:
            future.cancel()
        if executor is None:
            pool.shutdown()


@contextmanager
def cluster(address: str) -> Iterator[Executor]:
    """The workers of a Dask scheduler, which need `isofield.engine` installed."""
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError(
            "SCHEDULER needs the Python package 'distributed', which is part of Dask. Install it, "
            "or leave SCHEDULER empty to use this computer's cores."
        ) from error
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answers at '{address}' ({error}). Give an address like "
            "tcp://127.0.0.1:8786."
        ) from error
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            raise InputError(f"The scheduler at '{address}' has no workers. Start some.")
        try:
            client.submit(cores, pure=False).result(30)
        except ImportError as error:
            raise InputError(
                f"The cluster's workers lack Isofield ({error}). Install it there."
            ) from error
        executor = client.get_executor(pure=False)
        executor.width = 2 * threads
        yield executor
