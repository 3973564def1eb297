"""What a newcomer meets: the Toolbox's groups, the labels, and the Help button."""

import re
from pathlib import Path
from urllib.parse import unquote, urljoin, urlparse

import pytest
from qgis.core import QgsApplication

from isofield.plugin.markdown import as_html


@pytest.fixture
def provider():
    return QgsApplication.processingRegistry().providerById("isofield")


def test_the_groups_sort_in_the_order_of_the_work(provider):
    groups = sorted({(each.group(), each.groupId()) for each in provider.algorithms()})
    expected = ["import", "prepare", "interpolate", "combine", "heights", "after", "models"]
    assert [name for _, name in groups] == expected


def test_an_optional_input_in_view_says_what_happens_when_it_is_empty(provider):
    silent = []
    for algorithm in provider.algorithms():
        for each in algorithm.parameterDefinitions():
            is_in_view = not (each.isDestination() or each.flags() & each.Flag.FlagAdvanced)
            if is_in_view and each.flags() & each.Flag.FlagOptional and not each.defaultValue():
                is_needed = each.name() in ("FIELD", "SPEED_FIELD", "DIRECTION_FIELD")
                if "Empty: " not in each.help() or (
                    is_needed and "empty" not in each.description()
                ):
                    silent.append((algorithm.name(), each.name()))
    assert silent == []


def target_of(url):
    parts = urlparse(url)
    path = Path(unquote(parts.path))
    assert parts.scheme == "file" and path.is_file(), url
    if parts.fragment:
        assert f'id="{parts.fragment}"' in path.read_text(encoding="utf-8"), url
    return path


def test_each_help_button_opens_a_page_whose_links_and_pictures_are_there(provider):
    pages = {target_of(each.helpUrl()) for each in provider.algorithms()}
    assert len(pages) > 8 and {page.suffix for page in pages} == {".html"}
    for page in pages.pop().parents[1].rglob("*.html"):
        html = page.read_text(encoding="utf-8")
        for link in re.findall('(?:href|src)="(.*?)"', html):
            target_of(urljoin(page.as_uri(), link))
        prose = re.sub("<(pre|code)>.*?</\\1>", "", html, flags=re.S)
        assert not re.search(r"\]\(|`|\|---|<p>[#|-]|\n- ", prose), page


def test_markdown_becomes_html():
    text = "## A `b`\n\n| x |\n|---|\n| `a<b` \\* |\n\n"
    text += "2. **[c](d.md#e)**\n   <f>\n\n```sh\n*\n\n*\n```\n"
    assert as_html(text, "file:///docs").split("\n", 2) == [
        '<h2 id="a-b">A <code>b</code></h2>',
        "<table><tr><th> x </th></tr><tr><td> <code>a&lt;b</code> * </td></tr></table>",
        '<ol start="2"><li><strong><a href="d.html#e">c</a></strong>\n   &lt;f&gt;</li></ol>\n'
        "<pre>*\n\n*\n</pre>",
    ]


def test_qgis_4_is_told_the_rasters_formats(provider):
    assert provider.supportedOutputRasterLayerFormatAndExtensions()[0] == ("GTiff", "tif")
    assert provider.supportedOutputRasterLayerExtensions()[:3] == ["tif", "tiff", "nc"]
