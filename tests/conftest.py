import importlib.util
import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["support.qgis_fixtures"]

ROOT = Path(__file__).resolve().parents[1]

settings.register_profile(
    "quick",
    max_examples=25,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")

# The checkout may have any name.
_spec = importlib.util.spec_from_file_location("isofield", ROOT / "__init__.py")
sys.modules["isofield"] = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(sys.modules["isofield"])


@pytest.fixture(scope="session")
def data():
    folder = Path(os.environ.get("ISOFIELD_DATA", ROOT.parent / "shared" / "data"))
    if not (folder / "meuse").is_dir():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"The real data is not in {folder}. Set ISOFIELD_DATA to its folder.")
    return folder.resolve()
