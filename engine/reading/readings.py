"""A table's values and their times: from a column of each, or from a column for each time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from ..core.times import DAY, iso
from ..io.tables.cells import Column
from .left_out import LeftOut
from .places import Places
from .table import Table
from .wide_tables import dated_fields, repeated_without, times_of_fields

# Whether a method takes times. Only where they are "optional" may its steps be quantities instead.
TimeUse = Literal["none", "optional", "usual", "needed"]


class StationFields(NamedTuple):
    """Names of fields, empty where there is none. Without a value, the points' Z is used.

    `values` are each a time or a quantity, in place of `value` and `time`.
    """

    value: str = ""
    id: str = ""
    time: str = ""
    sd: str = ""
    values: tuple[str, ...] = ()

    def filled_from(self, usual: StationFields, table: Table) -> StationFields:
        def chosen(own: str, other: str) -> str:
            return own or (other if other in table.names else "")

        with_id = self._replace(id=chosen(self.id, usual.id))
        if self.values:
            return with_id
        return with_id._replace(
            value=chosen(self.value, usual.value), time=chosen(self.time, usual.time)
        )


@dataclass(frozen=True, eq=False)
class Readings:
    """`values` and `times` run over `places`, and `fields` name their columns there.

    With `step_names` each time stands in for a quantity.
    """

    places: Places
    fields: StationFields
    quantity: str
    values: Array
    times: Array | None = None
    step_names: list[str] | None = None

    @classmethod
    def of(
        cls, places: Places, fields: StationFields, time_use: TimeUse, progress: Progress
    ) -> Readings:
        several = _value_fields(places, fields, time_use, progress)
        if len(several) > 1 or (several and times_of_fields(places.table, several)):
            return _stacked(places, fields, several, time_use, progress)
        if several:
            fields = fields._replace(value=several[0], values=())
        if time_use == "needed" and not fields.time:
            raise places.table.field_not_chosen("time_field")
        if fields.value:
            values = places.numbers(fields.value, progress)
        else:
            values = _heights(places, progress)
        times = places.times(fields.time, progress) if fields.time else None
        return cls(places, fields, fields.value or "Z", values, times)

    def without_blanks(self, left_out: LeftOut, progress: Progress) -> LeftOut:
        reason = tr("no value in '{field}'").format(field=self.quantity)
        left_out = left_out.adding(np.isnan(self.values), reason, progress)
        if self.times is None:
            return left_out
        reason = tr("no time in '{field}'").format(field=self.fields.time)
        return left_out.adding(np.isnat(self.times), reason, progress)


def _value_fields(
    places: Places, fields: StationFields, time_use: TimeUse, progress: Progress
) -> list[str]:
    table = places.table
    if fields.values and (fields.value or fields.time):
        raise InputError(
            tr(
                "`value_fields` takes the place of `field` and `time_field`. Leave those empty. "
                "If each station has a column, run 'Import stations' (importstations) first."
            )
        )
    if fields.values:
        return list(dict.fromkeys(table.names[table.index(each)] for each in fields.values))
    if fields.value or fields.time or time_use == "none":
        return []
    if time_use == "needed" or np.isnan(places.z).all():
        return dated_fields(table)
    if any(times_of_fields(table, [name]) for name in table.names[-2:]):
        message = tr("The points' Z is mapped. For the columns of '{table}', set `value_fields`.")
        progress.warn_of("assumed", message.format(table=table.name))
    return []


def _heights(places: Places, progress: Progress) -> Array:
    table = places.table
    if np.isnan(places.z).all():
        raise InputError(
            tr(
                "Choose the `field` with the values: '{table}' has no Z to use instead. {fields}"
            ).format(table=table.name, fields=table.describe_fields())
        )
    where = tr("The Z of '{table}'").format(table=table.name)
    return table.nodata.remove(places.z, where, progress)


def _stacked(
    places: Places,
    fields: StationFields,
    several: Sequence[str],
    time_use: TimeUse,
    progress: Progress,
) -> Readings:
    wide = places.table
    dated = times_of_fields(wide, several)
    if dated is None and time_use != "optional":
        message = tr(
            "`value_fields` must be named alike but for a time, as Rain1990 and Rain1991 are. "
            "They are: {names}."
        )
        raise InputError(message.format(names=", ".join(several[:30])))
    table = repeated_without(wide, several)
    if dated is None:
        quantity = ", ".join(several[:3]) + (" …" if len(several) > 3 else "")
        steps = np.datetime64(0, "ms") + np.arange(len(several)) * DAY
        labels = list(several)
        values = np.concatenate([wide.numbers(field, progress) for field in several])
    else:
        stem, steps = dated
        # A single letter is there only because a name may not begin with a digit.
        quantity = stem if len(stem) > 1 else "value"
        labels = iso(steps)
        values = _one_quantity(wide, several, labels, progress)
    step = np.arange(len(several), dtype=np.int32).repeat(len(wide))
    time_field = table.free_name("field" if dated is None else "time")
    value_field = table.free_name("value")
    table = table.with_field(time_field, Column.of(labels).taking(step), "U")
    table = table.with_field(value_field, Column.of(values), "f")
    repeated = places[np.tile(np.arange(len(places)), len(several))]
    row = repeated.row + len(wide) * np.arange(len(several)).repeat(len(places))
    return Readings(
        replace(repeated, table=table, row=row),
        fields._replace(value=value_field, time=time_field, values=()),
        quantity,
        values[row],
        steps[step[row]],
        labels if dated is None else None,
    )


def _one_quantity(
    table: Table, fields: Sequence[str], times: Sequence[str], progress: Progress
) -> Array:
    """Codes for missing values show in all the columns together."""
    message = tr(
        "{count:,} columns of '{table}' are times, from '{first}' ({start}) to '{last}' ({end})."
    ).format(
        count=len(fields),
        table=table.name,
        first=fields[0],
        start=times[0],
        last=fields[-1],
        end=times[-1],
    )
    progress.inform(message)
    values = np.concatenate([table.numbers_with_codes(field, progress) for field in fields])
    where = table.describe_field(f"{fields[0]} … {fields[-1]}")
    return table.nodata.remove(values, where, progress)
