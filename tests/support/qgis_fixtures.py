"""Real QGIS, with a scratch profile and the plugin loaded as QGIS loads it.

QGIS is imported inside the fixtures, so that the engine's tests run without it.
"""

import os
import sys
from pathlib import Path

import pytest

from support.programs import qgis_shell

_KEPT_ALIVE = []


@pytest.fixture(scope="session")
def qgis_application(tmp_path_factory):
    from qgis.core import QgsApplication, QgsProject

    import isofield

    profile = str(tmp_path_factory.mktemp("profile"))
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    for name in ("QGIS_CUSTOM_CONFIG_PATH", "XDG_CONFIG_HOME", "XDG_DATA_HOME"):
        os.environ[name] = profile
    application = QgsApplication([], True, profile)
    application.initQgis()
    sys.path.append(str(Path(QgsApplication.pkgDataPath(), "python", "plugins")))
    from processing.core.Processing import Processing

    Processing.initialize()
    plugin = isofield.classFactory(None)
    plugin.initProcessing()
    _KEPT_ALIVE.extend([application, plugin])
    yield application
    QgsProject.instance().clear()
    plugin.unload()


@pytest.fixture(scope="session")
def shell(tmp_path_factory):
    """Runs commands in a folder, with the real qgis_process."""
    return qgis_shell(tmp_path_factory.mktemp("profile"))


class Result(dict):
    warnings = remarks = ""


@pytest.fixture(scope="session")
def run(qgis_application):
    import processing

    from support.layers import Feedback

    def run(algorithm, feedback=None, context=None, **parameters):
        feedback = feedback or Feedback()
        parameters = {k: str(v) if isinstance(v, Path) else v for k, v in parameters.items()}
        result = Result(
            processing.run(f"isofield:{algorithm}", parameters, feedback=feedback, context=context)
        )
        result.warnings, result.remarks = "\n".join(feedback.warnings), "\n".join(feedback.remarks)
        return result

    return run


@pytest.fixture(scope="session")
def refusal(run):
    """Runs an algorithm that must refuse, and gives its message."""
    from qgis.core import QgsProcessingException

    def refusal(algorithm, **parameters):
        with pytest.raises(QgsProcessingException) as caught:
            run(algorithm, **parameters)
        assert "Traceback" not in str(caught.value)
        return str(caught.value)

    return refusal
