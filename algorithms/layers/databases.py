"""Tables that go into a GeoPackage or SQLite file beside others: all of them, or none."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from osgeo import gdal, ogr
from qgis.core import QgsDataSourceUri, QgsProviderRegistry

from ...engine.core.language import tr
from ...engine.io.staging import unwritable

_DRIVERS = {".gpkg": "GPKG", ".sqlite": "SQLite"}


class DatabaseTable(NamedTuple):
    file: Path
    name: str

    @classmethod
    def parse(cls, address: str) -> DatabaseTable | None:
        """From a.gpkg|layername=b, or as QGIS's dialog has it: ogr:dbname='a.gpkg' table="b"."""
        database, mark, table = address.partition("|layername=")
        if address.startswith("ogr:"):
            uri = QgsDataSourceUri(address[len("ogr:") :])
            database = uri.database()
            table = uri.table()
        elif not mark:
            return None
        file = Path(database)
        return cls(file, table or file.stem) if file.suffix.lower() in _DRIVERS else None

    @property
    def address(self) -> str:
        return f"{self.file}|layername={self.name}"


def copy_tables(database: Path, tables: Mapping[str, Path]) -> None:
    """Each table from the file that holds it alone. One transaction replaces any of those names."""
    is_new = not database.exists()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        _copy_in_a_transaction(database, tables)
    except RuntimeError as error:
        if is_new:
            database.unlink(missing_ok=True)
        raise unwritable(database, str(error)) from error
    finally:
        gdal.PopErrorHandler()


def _copy_in_a_transaction(database: Path, tables: Mapping[str, Path]) -> None:
    if database.exists():
        # SQLite would hide its tables without geometry, which then could not be replaced.
        options = ["LIST_ALL_TABLES=YES"] if database.suffix.lower() == ".sqlite" else []
        flags = gdal.OF_VECTOR | gdal.OF_UPDATE
        target = _required(gdal.OpenEx(str(database), flags, open_options=options))
    else:
        driver = gdal.GetDriverByName(_DRIVERS[database.suffix.lower()])
        target = _required(driver.Create(str(database), 0, 0, 0, gdal.GDT_Unknown))
    _required(target.StartTransaction() == 0)
    try:
        for name, file in tables.items():
            source = _required(gdal.OpenEx(str(file), gdal.OF_VECTOR))
            _copy_table(source.GetLayer(0), target, name)
        _required(target.CommitTransaction() == 0)
    except RuntimeError:
        with suppress(RuntimeError):
            target.RollbackTransaction()
        raise


def _copy_table(table: ogr.Layer, database: gdal.Dataset, name: str) -> None:
    """GDAL's own CopyLayer begins a transaction, and so cannot be part of one."""
    options = ["OVERWRITE=YES", f"FID={table.GetFIDColumn()}"]
    copy = _required(
        database.CreateLayer(name, table.GetSpatialRef(), table.GetGeomType(), options)
    )
    for field in table.schema:
        _required(copy.CreateField(field) == 0)
    # By position, since SQLite may change the names.
    positions = list(range(len(table.schema)))
    for feature in table:
        row = ogr.Feature(copy.GetLayerDefn())
        row.SetFromWithMap(feature, True, positions)
        row.SetFID(feature.GetFID())
        _required(copy.CreateFeature(row) == 0)


def _required(result: Any) -> Any:
    """Whether GDAL raises its errors is a switch shared with other plugins."""
    if result is None or result is False:
        raise RuntimeError(gdal.GetLastErrorMsg() or tr("it came out incomplete"))
    return result


def drop_table(address: str) -> None:
    """Of a server's database, such as postgres://…, after it could not be filled."""
    provider, _, source = address.partition(":")
    provider = {"postgis": "postgres"}.get(provider, provider)
    source = source.lstrip("/")
    metadata = QgsProviderRegistry.instance().providerMetadata(provider)
    uri = QgsDataSourceUri(source)
    # Whatever goes wrong here, the first error is the one to show.
    with suppress(Exception):
        metadata.createConnection(source, {}).dropVectorTable(uri.schema(), uri.table())
