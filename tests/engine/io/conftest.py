from importlib import import_module

import pytest

from isofield.engine.io.rasters import files
from support.published import needs_gdal


@pytest.fixture(params=["with_rasterio", pytest.param("with_gdal", marks=needs_gdal)])
def library(request, monkeypatch):
    module = import_module(f"isofield.engine.io.rasters.{request.param}")
    monkeypatch.setattr(files, "library", lambda *_: module)
