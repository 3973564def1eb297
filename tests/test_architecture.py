import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
# Each may import from those before it.
LAYERS = [
    "engine.core",
    "engine.linalg",
    "engine.covariance",
    "engine.meshes",
    "engine.io",
    "engine.rendering",
    "engine.fields",
    "engine.kriging",
    "engine.vera",
    "engine.heights",
    "engine.timeseries",
    "engine.assimilation",
    "engine.reports",
    "engine",
    "algorithms.layers",
    "algorithms",
    "plugin",
]


def layer_of(module):
    return next(index for index, name in enumerate(LAYERS) if f"{module}.".startswith(f"{name}."))


def imports(path):
    """Each import's full name, and whether it is relative."""
    package = path.relative_to(ROOT).parent.parts
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 9))):
        if isinstance(node, ast.Import):
            yield from ((alias.name, False) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else ()
            yield ".".join([*base, node.module or ""]), bool(node.level)


@pytest.mark.parametrize("top", ["engine", "algorithms", "plugin"])
def test_imports_run_one_way(top):
    banned = {"isofield", "PyQt5", "PyQt6", "multiprocessing", "pickle"}
    banned |= {"qgis"} if top == "engine" else set()
    paths = list(ROOT.glob(f"{top}/**/*.py"))
    assert paths
    for path in paths:
        own = layer_of(".".join(path.relative_to(ROOT).parent.parts))
        for name, relative in imports(path):
            allowed = layer_of(name) <= own if relative else name.split(".")[0] not in banned
            assert allowed, f"{path} imports {name}"
