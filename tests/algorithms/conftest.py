import pytest


@pytest.fixture(scope="session", autouse=True)
def in_qgis(qgis_application):
    """Layers can be made only once QGIS has started."""
