"""Work that is shared out among threads."""

import sys
import threading

import pytest

from isofield.engine import Progress
from isofield.engine.core.language import naming_arguments, tr
from isofield.engine.linalg import blas_threads
from isofield.engine.linalg.threads import in_order


@pytest.fixture(autouse=True)
def three_threads(monkeypatch):
    monkeypatch.setenv("ISOFIELD_THREADS", "3")


@pytest.fixture(params=["with threadpoolctl", "without threadpoolctl"])
def blas_thread_counts(request, monkeypatch):
    """Starts OpenBLAS at two threads, and gives a function that reads how many it has."""
    threadpoolctl = pytest.importorskip("threadpoolctl", minversion="3")
    openblas = threadpoolctl.ThreadpoolController().select(internal_api="openblas")
    is_reached = openblas.info() and blas_threads._through_openblas_symbols()
    if not is_reached and sys.platform != "win32":
        pytest.skip("The BLAS here is not an OpenBLAS that both ways can reach.")
    if request.param == "with threadpoolctl":
        monkeypatch.delattr(blas_threads, "_through_openblas_symbols")
    else:
        monkeypatch.setitem(sys.modules, "threadpoolctl", None)
    blas_threads._thread_controls.cache_clear()
    with openblas.limit(limits=2):
        yield lambda: {library.get_num_threads() for library in openblas.lib_controllers}
    blas_threads._thread_controls.cache_clear()


@pytest.mark.parametrize("items", [1, 8])
def test_blas_has_one_thread_during_the_work_and_its_own_after(blas_thread_counts, items):
    during = list(in_order(lambda _: blas_thread_counts(), range(items), Progress()))
    assert during == [{1}] * items
    assert blas_thread_counts() == {2}


def test_a_failure_reaches_the_caller_and_restores_blas(blas_thread_counts):
    def fail(item):
        raise TimeoutError(item)

    with pytest.raises(TimeoutError, match="0"):
        list(in_order(fail, range(8), Progress()))
    assert blas_thread_counts() == {2}


def test_the_libraries_are_searched_once(monkeypatch):
    searches = []
    monkeypatch.setattr(blas_threads, "_through_threadpoolctl", lambda: searches.append(1))
    blas_threads._thread_controls.cache_clear()
    for _ in range(3):
        assert list(in_order(abs, [-1, -2], Progress())) == [1, 2]
    blas_threads._thread_controls.cache_clear()
    assert len(searches) == 1


def test_workers_name_arguments_as_their_caller_does():
    def work(item):
        return threading.current_thread(), tr("`spacing` {item}").format(item=item)

    with naming_arguments(str.upper):
        threads, messages = zip(*in_order(work, range(8), Progress()))
    assert threading.current_thread() not in threads
    assert list(messages) == [f"SPACING {item}" for item in range(8)]


def test_a_worker_starts_no_threads_of_its_own():
    def stays_on_its_thread(_):
        inner = in_order(lambda _: threading.current_thread(), range(4), Progress())
        return set(inner) == {threading.current_thread()}

    assert all(in_order(stays_on_its_thread, range(4), Progress()))
