"""What a report's reader sees."""

import re
from html import unescape


def text_of(html):
    html = re.sub("<style>.*?</style>", "", html, flags=re.S)
    return unescape(re.sub("<[^>]*>", "\n", html)).replace("\u00a0", " ")


def summary_of(html):
    """The sentences above the first heading or plot."""
    return " ".join(text_of(re.split("<h2>|<figure>", html.split("</h1>")[1])[0]).split())


def row_of(html, label):
    """The other cells of the first row that starts with `label`."""
    row = re.search(f"<tr><t[dh]>{re.escape(label)}</t[dh]>(.*?)</tr>", html)
    return [unescape(cell) for cell in re.findall("<td[^>]*>(.*?)</td>", row[1])]
