"""mypy must see arrays and choices, or it would pass anything."""

import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
STUBS = Path(sys.prefix, "stubs", "bin", "python")
SCRIPT = """\
import numpy as np
from isofield.engine import Collocation
from isofield.engine.core.arrays import robust_sd
robust_sd(np.ones(3))
Collocation(trend="linear")
robust_sd("hello")
Collocation(trend="cubic")
"""


@pytest.mark.skipif(not STUBS.exists(), reason="scripts/test installs numpy's stubs.")
def test_text_is_no_array_and_a_choice_is_one_of_its_words(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "isofield").symlink_to(ROOT)
    (tmp_path / "script.py").write_text(SCRIPT)
    settings = ["--config-file", ROOT / "pyproject.toml", "--python-executable", STUBS]
    command = [sys.executable, "-m", "mypy", *settings, "--follow-imports=silent", "script.py"]
    said = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    errors = [line.split(":")[1] for line in said.splitlines() if ": error:" in line]
    assert errors == ["6", "7"], said
