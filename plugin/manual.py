"""The manual as pages for a browser, which the dialogs' Help buttons open.

Few computers can open Markdown, and QGIS may have no network. So the pages of docs/ are turned into
HTML in QGIS's temporary folder, when one is first asked for.
"""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path

from qgis.core import QgsProcessingUtils

from .markdown import as_html

_ROOT = Path(__file__).resolve().parents[1]
_STYLE = """
body { font: 16px/1.5 sans-serif; color: #222; max-width: 54em; margin: 1em auto; padding: 0 1em }
h2 { margin-top: 1.6em; border-bottom: 1px solid #ccc }
table { border-collapse: collapse; margin: 1em 0 }
th, td { border: 1px solid #ddd; padding: 0.3em 0.6em; text-align: left; vertical-align: top }
code, pre { background: #f3f3f3; font-size: 0.9em }
pre { padding: 0.7em; overflow-x: auto }
img { max-width: 100% }
"""


def page_url(page: str) -> str:
    """Without a folder to write to, it is that of the Markdown."""
    name, mark, heading = page.partition("#")
    folder = Path(QgsProcessingUtils.tempFolder(), "isofield manual")
    path = folder / "docs" / f"{name}.html"
    if not path.exists():
        with suppress(OSError):
            write_manual(folder)
    return (path if path.exists() else _ROOT / "docs" / f"{name}.md").as_uri() + mark + heading


def write_manual(folder: Path) -> None:
    (folder / "docs").mkdir(parents=True, exist_ok=True)
    contents = (folder / "README.html").as_uri()
    for source in [_ROOT / "README.md", *_ROOT.glob("docs/*.md")]:
        body = as_html(source.read_text(encoding="utf-8"), source.parent.as_uri())
        head = f'<meta charset="utf-8"><title>Isofield</title><style>{_STYLE}</style>'
        top = f'<nav><a href="{contents}#manual">Isofield manual</a></nav>'
        page = (
            f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>{top}\n{body}</body></html>'
        )
        (folder / source.relative_to(_ROOT)).with_suffix(".html").write_text(page, encoding="utf-8")
