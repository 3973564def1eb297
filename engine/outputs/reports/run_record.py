"""The report's last section: all that it takes to repeat the run."""

from __future__ import annotations

import os
import re
import shlex
import sys
from collections.abc import Sequence
from datetime import datetime, timezone
from pathlib import PureWindowsPath
from typing import NamedTuple

from ...core.language import tr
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
        f"{each.name}={value}" for each in filled if not each.is_default for value in each.values
    ]
    command = _windows_command if sys.platform == "win32" else _posix_command
    section.command(command(record.algorithm, arguments))
    if any(each.remark for each in filled):
        section.paragraph(tr("For this command, first save the inputs marked above as files."))


def _posix_command(algorithm: str, arguments: Sequence[str]) -> str:
    return " \\\n    ".join([f"qgis_process run {algorithm} --", *map(shlex.quote, arguments)])


def _windows_command(algorithm: str, arguments: Sequence[str]) -> str:
    """One line for cmd.exe, which the OSGeo4W Shell is."""
    prefix = PureWindowsPath(os.environ.get("QGIS_PREFIX_PATH", ""))
    # OSGeo4W has a batch file for each edition in its folder `apps`, such as qgis-ltr.
    is_batch_file = prefix.parent.name.lower() == "apps"
    program = f"qgis_process-{prefix.name}" if is_batch_file else "qgis_process"
    line = " ".join([program, "run", algorithm, "--", *map(_quoted_for_windows, arguments)])
    # cmd.exe counts an escaped quotation mark too, so what follows one lies bare to it. A batch
    # file has it read the line again, and each reading uses up one caret.
    carets = "^^^" if is_batch_file else "^"
    stretches = line.split('"')
    stretches[::2] = [re.sub(r"[&|<>^]", rf"{carets}\g<0>", bare) for bare in stretches[::2]]
    return '"'.join(stretches)


def _quoted_for_windows(argument: str) -> str:
    if re.fullmatch(r"[\w.:=/-]+", argument, re.ASCII):
        return argument
    # Nothing protects a line break, and backslashes before a quotation mark count half.
    text = re.sub(r"[\r\n]+", " ", argument)
    text = re.sub(r'\\+(?="|$)', r"\g<0>\g<0>", text).replace('"', '\\"')
    return f'"{text}"'


def _shown(parameter: RecordedParameter) -> str:
    remark = parameter.remark or (tr("default") if parameter.is_default else "")
    values = "; ".join(parameter.values)
    return f"{values} ({remark})" if remark else values
