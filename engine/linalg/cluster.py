"""A Dask cluster as an executor for `in_order`."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

from ..core.errors import InputError
from ..core.language import tr
from .threads import cores

_SECONDS_TO_CONNECT = 10
_SECONDS_TO_IMPORT = 30


@contextmanager
def cluster(scheduler: str) -> Iterator[Executor]:
    """The workers of the scheduler at this address, which need `isofield.engine` installed."""
    try:
        from distributed import Client
    except ImportError as error:
        message = tr(
            "`scheduler` needs the Python package 'distributed', which is part of Dask. Install "
            "it, or leave `scheduler` empty to use this computer's cores."
        )
        raise InputError(message) from error
    try:
        client = Client(scheduler, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        message = tr(
            "No Dask scheduler answers at '{address}' ({cause}). Give an address like "
            "tcp://127.0.0.1:8786."
        ).format(address=scheduler, cause=error)
        raise InputError(message, argument="scheduler") from error
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            message = tr("The scheduler at '{address}' has no workers. Start some.")
            raise InputError(message.format(address=scheduler), argument="scheduler")
        try:
            # Any function of ours shows whether a worker can import Isofield.
            client.submit(cores, pure=False).result(_SECONDS_TO_IMPORT)
        except ImportError as error:
            message = tr("The cluster's workers lack Isofield ({cause}). Install it there.")
            raise InputError(message.format(cause=error), argument="scheduler") from error
        executor = client.get_executor(pure=False)
        executor.width = 2 * threads
        yield executor
