"""Shares work out among cores or a cluster, with results that do not depend on their number."""

from __future__ import annotations

import os
import threading
from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor, TimeoutError
from contextlib import suppress
from contextvars import copy_context
from functools import cache, partial
from itertools import chain, islice
from typing import Callable, TypeVar

import numpy as np

from ..core.progress import Progress
from .blas_threads import serial_blas

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_THREADS = 16
_BYTES_KEPT = 2**24
_THREAD_NAME = "isofield-worker"
_SECONDS_BETWEEN_CHECKS = 0.1

_this_thread = threading.local()


def cores() -> int:
    """ISOFIELD_THREADS, or as many as this process may use."""
    stated = os.environ.get("ISOFIELD_THREADS", "")
    if stated.isdigit():
        return max(int(stated), 1)
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_THREADS)


def in_order(
    work: Callable[[Item], Result],
    items: Iterable[Item],
    progress: Progress,
    executor: Executor | None = None,
) -> Generator[Result, None, None]:
    """The results of `work`, with only a few in hand at a time.

    Items are drawn on the caller's thread. An executor's `width`, if it has one, is the number of
    items that keep it busy.
    """
    _keep_freed_memory()
    items = iter(items)
    first_two = list(islice(items, 2))
    items = chain(first_two, items)
    if executor is None and (len(first_two) < 2 or _is_worker() or cores() == 1):
        for item in items:
            progress.check()
            yield _run_as_worker(work, item)
        return
    pool = executor or ThreadPoolExecutor(cores(), _THREAD_NAME)
    width = getattr(executor, "width", cores())
    pending: deque[Future[Result]] = deque()

    def submit(item: Item) -> Future[Result]:
        if executor is not None:  # A context cannot be pickled.
            return pool.submit(_run_as_worker, work, item)
        # In the caller's context, messages name arguments as the caller does.
        task = partial(_run_as_worker, work, item)
        return pool.submit(copy_context().run, task)

    def oldest_result() -> Result:
        while True:
            progress.check()
            with suppress(TimeoutError):
                pending[0].exception(_SECONDS_BETWEEN_CHECKS)
                break
        return pending.popleft().result()

    try:
        with serial_blas:
            for item in items:
                pending.append(submit(item))
                if len(pending) > width + 1:
                    yield oldest_result()
            while pending:
                yield oldest_result()
    finally:
        for future in pending:
            future.cancel()
        if executor is None:
            pool.shutdown()


@cache
def _keep_freed_memory() -> None:
    """glibc gives each freed array back to the system, until it has seen a larger one freed.

    Getting the pages anew would take as long as the arithmetic on them.
    """
    np.empty(_BYTES_KEPT, np.uint8)


def _is_worker() -> bool:
    return getattr(_this_thread, "is_worker", False)


def _run_as_worker(work: Callable[[Item], Result], item: Item) -> Result:
    """Work that has been shared out starts no threads of its own."""
    was_worker = _is_worker()
    _this_thread.is_worker = True
    try:
        with serial_blas:
            return work(item)
    finally:
        _this_thread.is_worker = was_worker
