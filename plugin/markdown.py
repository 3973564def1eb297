"""As much Markdown as the manual uses: headings, tables, flat lists, code, links and pictures."""

from __future__ import annotations

import re
from html import escape

_FENCED = re.compile(r"^```\w*\n(.*?)^```$", re.M | re.S)
_ITEM = re.compile(r"^(?:-|\d+\.) ", re.M)
_INLINE = re.compile(
    r"`(?P<code>[^`]+)`"
    r"|(?P<picture>!?)\[(?P<label>[^\]]*)\]\((?P<target>[^)]*)\)"
    r"|\\(?P<escaped>[*|_])"
    r"|\*\*(?P<strong>.+?)\*\*"
    r"|\*(?P<emphasis>[^*\s][^*]*)\*",
    re.S,
)


def as_html(text: str, folder_url: str) -> str:
    """Links to other pages end in .html. Pictures and other files stay in `folder_url`."""
    writer = _Writer(folder_url)
    html = []
    for index, part in enumerate(_FENCED.split(text)):
        if index % 2:
            html.append(f"<pre>{escape(part)}</pre>")
        else:
            html += [writer.block(each.strip("\n")) for each in part.split("\n\n") if each.strip()]
    return "\n".join(html)


class _Writer:
    def __init__(self, folder_url: str) -> None:
        self._folder_url = folder_url

    def block(self, text: str) -> str:
        if text.startswith("#"):
            marks, _, title = text.partition(" ")
            anchor = re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            return f'<h{len(marks)} id="{anchor}">{self._inline(title)}</h{len(marks)}>'
        if text.startswith("|"):
            header, _, *rows = text.splitlines()
            body = "".join(self._row(row, "td") for row in rows)
            return f"<table>{self._row(header, 'th')}{body}</table>"
        if text.startswith("    "):
            return f"<pre>{escape(text)}</pre>"
        if _ITEM.match(text):
            items = "".join(f"<li>{self._inline(item)}</li>" for item in _ITEM.split(text)[1:])
            first = text.partition(".")[0]
            return f'<ol start="{first}">{items}</ol>' if first.isdigit() else f"<ul>{items}</ul>"
        return f"<p>{self._inline(text)}</p>"

    def _row(self, line: str, tag: str) -> str:
        cells = re.split(r"(?<!\\)\|", line)[1:-1]
        return "<tr>" + "".join(f"<{tag}>{self._inline(cell)}</{tag}>" for cell in cells) + "</tr>"

    def _inline(self, text: str) -> str:
        return _INLINE.sub(self._marked_up, escape(text))

    def _marked_up(self, match: re.Match[str]) -> str:
        if match["target"] is not None:
            target = match["target"]
            is_page = ".md" in target or target.startswith("#")
            url = target.replace(".md", ".html") if is_page else f"{self._folder_url}/{target}"
            if match["picture"]:
                return f'<img alt="{match["label"]}" src="{url}">'
            return f'<a href="{url}">{_INLINE.sub(self._marked_up, match["label"])}</a>'
        if match["code"]:
            return f"<code>{match['code']}</code>"
        if match["escaped"]:
            return match["escaped"]
        tag = "strong" if match["strong"] else "em"
        inner = _INLINE.sub(self._marked_up, match["strong"] or match["emphasis"])
        return f"<{tag}>{inner}</{tag}>"
