import html
import pickle
import re

import networkx as nx
import pytest
import semistrong


def texts(svg):
    return re.findall(r">([^<]*)</text>", svg)


def test_keywords_leave_parts_out():
    found = semistrong.solve(nx.path_graph("abc"))
    assert sorted(texts(found.draw(title="", legend=False, names=False))) == ["1", "2"]
    assert "<polygon" not in found.draw(arrows=False, layout="circle", monochrome=True)
    with pytest.raises(TypeError, match="no_names"):
        found.draw(no_names=True)
    with pytest.raises(ValueError, match="not planar"):
        semistrong.solve(nx.complete_graph(5)).draw(layout="planar")


def test_a_notebook_shows_a_page_in_a_frame():
    frame = semistrong.schedule([('"></iframe>', "b"), ("b", "c")])
    page = frame.draw("html")
    assert isinstance(page, semistrong.Page)
    assert len(repr(page)) < 100
    shown = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"[^<>]*></iframe>', page._repr_html_())
    assert html.unescape(shown[1]) == page
    assert "caller" in texts(frame.draw(view="chart"))


def test_reasons_are_drawn():
    cycle = nx.cycle_graph(5)
    assert "{1-4}" in texts(semistrong.choosable(cycle, 4, kind="strong").draw())
    fractional = semistrong.fractional(cycle)
    assert "the fractional semistrong chromatic index is 5/2" in texts(fractional.draw())
    assert "at least 5 colors" in semistrong.solve(cycle, kind="strong").draw_bound()
    copy = pickle.loads(pickle.dumps(fractional))
    assert copy == fractional
    with pytest.raises(ValueError, match="cannot be drawn"):
        copy.draw()
