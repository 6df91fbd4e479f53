import json
import os
import pickle
import re
import subprocess
import xml.etree.ElementTree as ET
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

import plansep
from support import ROOT, TOWN, planar

BINARY = os.path.abspath(os.environ.get("PLANSEP", ROOT / "target/debug/plansep"))
CONGEST = {"engine": "congest"}
COMMANDS = [
    ("separate", {}),
    ("separate", {"balance": 0.55, "effort": "best"}),
    ("separate", {"method": "paper", "tree": "dfs", "root": "west-d4", **CONGEST}),
    ("separate", {"method": "tripod", "routing": "shortcuts", **CONGEST}),
    ("order", {}),
    ("embed", {}),
    ("dfs", {"root": "west-d4"}),
    ("decompose", CONGEST),
    ("labels", {}),
    ("sssp", {"source": "west-d4", **CONGEST}),
    ("reach", {"source": "west-d4"}),
    ("scc", {}),
    ("partition", {"k": 3, "seed": 5}),
    ("girth", {}),
    ("maxflow", {"source": "west-d4", "sink": "east-b1"}),
    ("mincut", {}),
]


def like(value, model):
    """The part of a result that the JSON has."""
    if isinstance(model, dict):
        return {key: like(getattr(value, key), field) for key, field in model.items()}
    if isinstance(model, list):
        return [like(*pair) for pair in zip(value, model, strict=True)]
    return value


@pytest.mark.parametrize(("command", "options"), COMMANDS)
def test_the_fields_are_those_of_the_command_line(command, options):
    flags = [str(value) if name == "k" else f"--{name}={value}" for name, value in options.items()]
    expected = json.loads(subprocess.check_output([BINARY, command, TOWN, "--json", *flags]))
    result = getattr(plansep, command)(TOWN, **options)
    assert like(result, expected) == expected
    assert repr(result).startswith(type(result).__name__) and len(repr(result)) < 220
    if command != "labels":
        assert like(pickle.loads(pickle.dumps(result)), expected) == expected


def test_the_command_line_reads_our_labels(tmp_path):
    plansep.labels([("7", "a b"), ("a b", 9)], length=[0.1, 0.2]).save(tmp_path / "labels")
    answers = subprocess.check_output(
        [BINARY, "query", tmp_path / "labels"], input='7 9\n"a b" 9\n', text=True
    )
    assert answers.split() == ["0.3", "0.2"]


def test_calls_from_several_threads():
    graphs = [planar(seed) for seed in range(12)]
    with ThreadPoolExecutor(4) as pool:
        found = [result.separator for result in pool.map(plansep.separate, graphs)]
    assert found == [plansep.separate(graph).separator for graph in graphs]


@pytest.mark.parametrize("call", [plansep.separate, plansep.order, plansep.decompose])
def test_pictures_take_their_positions(call, tmp_path):
    graph = nx.grid_2d_graph(6, 7)
    places = {v: (v[0] ** 2, v[1]) for v in graph}
    laid_out, given = call(graph)._repr_svg_(), call(graph, coordinates=places)._repr_svg_()
    nx.set_node_attributes(graph, places, "pos")
    call(graph).plot(tmp_path / "picture.svg")
    assert (tmp_path / "picture.svg").read_text("utf-8") == given != laid_out
    assert ET.fromstring(given).tag.endswith("svg")


def test_points_in_space_are_projected_unless_the_layout_is_planar(tmp_path):
    graph = nx.grid_graph([3, 4, 5])
    result = plansep.order(graph, coordinates={v: v for v in graph})
    assert "projection" in result._repr_svg_()
    result.plot(tmp_path / "flat.svg", layout="planar")
    assert (tmp_path / "flat.svg").read_text("utf-8") == plansep.order(graph)._repr_svg_()


def test_an_order_draws_its_factor(tmp_path):
    result = plansep.order(nx.star_graph(9))
    result.plot_pattern(tmp_path / "factor.svg", title="<b>")
    texts = list(ET.parse(tmp_path / "factor.svg").getroot().itertext())
    assert {"<b>", "Before: 45 nonzeros", "After: 9 nonzeros"} <= set(texts)
    with pytest.raises(plansep.InputError, match=r"\.svg"):
        result.plot_pattern(tmp_path / "factor.html")


def test_the_page(tmp_path):
    graph, page = nx.relabel_nodes(nx.wheel_graph(20), {0: "</script><b>hub"}), tmp_path / "page.html"
    sizes = []
    for replay in (False, True):
        result = plansep.separate(graph, engine="congest", replay=replay)
        result.plot(page, title="A wheel")
        sizes.append(len(text := page.read_text("utf-8")))
        assert "A wheel" in text and "hub" in text and "<b>hub" not in text
    assert sizes[0] < sizes[1]
    with pytest.raises(plansep.InputError, match=r"\.svg or \.html"):
        result.plot(tmp_path / "page.png")
    with pytest.raises(plansep.InputError, match="pickled"):
        pickle.loads(pickle.dumps(result)).plot(page)


def test_only_what_is_listed_is_public():
    assert {name for name in vars(plansep) if not name.startswith("_")} == set(plansep.__all__)


def test_the_examples_in_the_docs(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    count = 0
    for page in ("README.md", "docs/python.md", "docs/solvers.md"):
        names = {}
        for block in re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.M | re.S):
            exec(compile(block, page, "exec"), names)
            count += 1
    assert count > 0
