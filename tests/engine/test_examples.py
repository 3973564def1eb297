"""Every example in the engine's docstrings runs on its own, and prints what it shows."""

import doctest
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted(ROOT.glob("engine/**/*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_examples(name, tmp_path, monkeypatch):
    if name == "engine.reading.published.grids":
        pytest.importorskip("osgeo.gdal", reason="GDAL's bindings are missing.")
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    # No globals, so an example must import all that a reader would have to.
    for example in doctest.DocTestFinder().find(import_module(f"isofield.{name}"), globs={}):
        runner.run(example)
    assert runner.tries
    assert not runner.failures
