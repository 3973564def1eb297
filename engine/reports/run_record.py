"""The report's last section: all that it takes to repeat the run."""

from __future__ import annotations

import shlex
from collections.abc import Sequence
from datetime import datetime, timezone
from typing import NamedTuple

from ..core.language import tr
from .document import Section


class RecordedParameter(NamedTuple):
    """`values` are as `qgis_process` takes them. A `remark` says what they cannot."""

    name: str
    label: str
    values: Sequence[str]
    is_default: bool = False
    remark: str = ""


class RunRecord(NamedTuple):
    """`versions` has each program's name and version."""

    algorithm: str
    versions: Sequence[tuple[str, str]]
    parameters: Sequence[RecordedParameter]


def add_run_record(section: Section, record: RunRecord) -> None:
    now = datetime.now(timezone.utc).strftime("%Y-%m-%d %H:%M UTC")
    section.heading(tr("How to repeat this run"))
    section.facts([*record.versions, (tr("Algorithm"), record.algorithm), (tr("Date"), now)])
    filled = [each for each in record.parameters if each.values]
    section.table(
        [tr("Parameter"), tr("Name"), tr("Value")],
        [[each.label, each.name, _shown(each)] for each in filled],
    )
    empty = [each.name for each in record.parameters if not each.values]
    if empty:
        section.paragraph(tr("Left empty: {names}.").format(names=", ".join(empty)))
    arguments = [
        shlex.quote(f"{each.name}={value}")
        for each in filled
        if not each.is_default
        for value in each.values
    ]
    section.command(" \\\n    ".join([f"qgis_process run {record.algorithm} --", *arguments]))
    if any(each.remark for each in filled):
        section.paragraph(tr("For this command, first save the inputs marked above as files."))


def _shown(parameter: RecordedParameter) -> str:
    remark = parameter.remark or (tr("default") if parameter.is_default else "")
    values = "; ".join(parameter.values)
    return f"{values} ({remark})" if remark else values
