"""The pictures of `--plot`, in headless Chromium."""

import csv
import json
import math
import os
import re
from collections import Counter

import pytest
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
NAMES = [
    "</script><script>window.broken=1</script>",
    "<img src=x onerror=window.broken=1>",
    "&amp; \"double\" 'single'",
    "<!--<script>",
    "]]> Zürich 東京",
    "{title} ${window.broken=1}",
]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=os.environ.get("PLANSEP_CHROMIUM") or None, args=QUIET
        )


@pytest.fixture
def view(browser, tmp_path):
    """Opens a file. The test fails if the page logs an error or asks for anything else."""
    page, complaints = browser.new_page(viewport={"width": 1280, "height": 800}, offline=True), []
    page.on("pageerror", complaints.append)
    page.on("console", lambda message: complaints.append(message.text))
    page.on("request", lambda request: request.is_navigation_request() or complaints.append(request.url))

    def show(name):
        page.goto((tmp_path / name).as_uri())
        page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
        return page

    yield show
    assert page.evaluate("window.broken") is None
    page.close()
    assert complaints == []


def dots(page, path):
    """Where the browser has put the dots of these paths, in the window."""
    script = """(paths) => paths.flatMap((path) => [...path.getAttribute("d").matchAll(/M(\\S+) ([^h]+)/g)].map(
        ([, x, y]) => new DOMPoint(x, y).matrixTransform(path.getScreenCTM())).map(({x, y}) => [x, y]))"""
    return page.locator(path).evaluate_all(script)


def name_at(page, dot):
    page.mouse.move(*dot)
    expect(page.locator("#tip")).to_be_visible()
    return page.locator("#tip-name").text_content()


def test_hovering_names_the_separator_wherever_it_has_moved(shell, view):
    answer = json.loads(shell("plansep separate examples/river-town.edges --json --plot town.html").stdout)
    page = view("town.html")

    def marks():
        found = dots(page, ".separators .vertices")
        assert {name_at(page, dot) for dot in found} == set(answer["separator"])
        return found

    first = marks()
    page.mouse.move(300, 20)
    page.mouse.down()
    page.mouse.move(330, 40)
    page.mouse.up()
    panned = marks()
    assert panned == [pytest.approx([x + 30, y + 20], abs=0.5) for x, y in first]

    page.mouse.move(*panned[0])
    page.mouse.wheel(0, -100)
    page.wait_for_function("() => view.scale > view.fitted")
    zoomed = marks()
    assert zoomed[0] == pytest.approx(panned[0], abs=1)
    assert abs(complex(*zoomed[0]) - complex(*zoomed[1])) > 1.1 * abs(complex(*first[0]) - complex(*first[1]))

    page.click("#fit")
    assert marks() == first


@pytest.mark.parametrize("command", ["separate", "separate --engine congest", "order", "decompose"])
def test_names_stay_text(command, shell, view, tmp_path):
    with (tmp_path / "<b>&.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("source", "target"), *zip(NAMES, [*NAMES[1:], NAMES[0]], strict=True)])
    shell(f"for end in html svg; do plansep {command} '<b>&.csv' --plot ring.$end; done")

    page = view("ring.html")
    assert page.title() == "<b>&.csv"
    assert {name_at(page, dot) for dot in dots(page, "path.vertices")} == set(NAMES)
    assert page.locator("script").count() == 2
    assert page.locator("img").count() == 0

    page = view("ring.svg")
    assert page.locator("script, img, parsererror").count() == 0
    shown = page.locator(".names text").all_text_contents()
    assert all(any(name.startswith(label.rstrip("…")) for label in shown) for name in NAMES)


@pytest.mark.parametrize("engine", ["congest", "timely --processes 2"])
def test_the_slider_replays_the_trace(engine, shell, view, tmp_path):
    shell("plansep generate grid 49 | plansep embed - -o grid.graph")
    done = shell(f"plansep separate grid.graph --engine {engine} --json --trace trace.csv --plot run.html")
    run = json.loads(done.stdout)["distributed"]
    with (tmp_path / "trace.csv").open() as file:
        trace = [(int(row["round"]), row["from"], row["to"]) for row in csv.DictReader(file)]
    page = view("run.html")
    assert int(page.locator("#slider").get_attribute("max")) == trace[-1][0]
    assert set(page.locator("#phases span").all_text_contents()) == {
        phase["name"] for phase in run["phases"] if phase["messages"]
    }

    # Notes each line that the overlay draws.
    page.evaluate("""() => {
        const { moveTo, lineTo } = Path2D.prototype, { stroke } = CanvasRenderingContext2D.prototype;
        Path2D.prototype.moveTo = function (...at) { (this.lines ??= []).push([at]); moveTo.apply(this, at); };
        Path2D.prototype.lineTo = function (...at) { this.lines.at(-1).push(at); lineTo.apply(this, at); };
        CanvasRenderingContext2D.prototype.stroke = function (path) {
            window.drawn?.push(...path.lines);
            stroke.call(this, path);
        };
    }""")
    places = {name_at(page, dot): complex(*dot) for dot in dots(page, "path.vertices")}
    assert len(places) == 49

    def nearest(point):
        return min(places, key=lambda name: abs(places[name] - complex(*point)))

    for number in sorted({number for number, _, _ in trace})[::9]:
        page.evaluate("window.drawn = []")
        page.locator("#slider").fill(str(number))
        sent = Counter((tail, head) for at, tail, head in trace if at == number)
        assert Counter((nearest(start), nearest(end)) for start, end in page.evaluate("window.drawn")) == sent
        assert page.locator("#round").text_content() == f"Round {number}"
        assert page.locator("#count").text_content().startswith(f"{sent.total()} message")
        assert set(page.locator("#phase").text_content().split(", ")) <= {p["name"] for p in run["phases"]}


def test_keys_step_and_play(shell, view):
    shell("plansep decompose examples/river-town.edges --engine congest --plot run.html")
    page = view("run.html")
    expect(page.locator("#round")).to_have_text("The answer")
    for key in ("ArrowRight", "Shift+ArrowRight", "ArrowLeft"):
        page.keyboard.press(key)
    expect(page.locator("#round")).to_have_text("Round 10")
    page.keyboard.press(" ")
    page.wait_for_function("() => slider.value > 11")
    page.click("#play")
    expect(page.locator("#play")).to_have_text("Play")


def test_a_large_map_opens_with_its_image(shell, view, tmp_path):
    shell("plansep generate grid 90000 -o big.graph --save-coordinates big.xy")
    answer = json.loads(
        shell("plansep separate big.graph --coordinates big.xy --json --plot big.html").stdout
    )
    assert (tmp_path / "big.html").stat().st_size < 5_000_000
    page = view("big.html")
    page.locator(".sides image").evaluate("(image) => image.decode()")
    assert page.locator("#slider").count() == 0
    assert int(name_at(page, dots(page, ".separators .vertices")[100])) in answer["separator"]


def test_a_mesh_in_space_keeps_its_shape(shell, view, tmp_path):
    rings, sides = 9, 6
    points = [
        (math.cos(2 * math.pi * k / sides), math.sin(2 * math.pi * k / sides), z)
        for z in range(rings)
        for k in range(sides)
    ]
    ring = [(k, (k + 1) % sides) for k in range(sides)]
    faces = [
        (a + z, b + z, b + z + sides, a + z + sides)
        for z in range(1, (rings - 1) * sides, sides)
        for a, b in ring
    ]
    lines = [
        f"{kind} {' '.join(map(str, row))}\n" for kind, rows in (("v", points), ("f", faces)) for row in rows
    ]
    (tmp_path / "tube.obj").write_text("".join(lines))
    shell(
        "plansep separate tube.obj --plot tube.html && plansep separate tube.obj --layout planar --plot flat.html"
    )

    def steps_along_the_tube(page):
        at = {int(name_at(page, dot)): complex(*dot) for dot in dots(page, "path.vertices")}
        return [at[v + sides] - at[v] for v in at if v + sides in at]

    page = view("tube.html")
    steps = steps_along_the_tube(page)
    assert len(steps) > 40 and abs(steps[0]) > 20
    assert all(abs(step - steps[0]) < 1 for step in steps), "a projection keeps parallel edges parallel"
    assert page.locator(".far path").count() > 0

    page = view("flat.html")
    steps = steps_along_the_tube(page)
    assert max(abs(step - steps[0]) for step in steps) > 20
    assert page.locator(".far").count() == 0


def test_every_command_draws_a_graph_the_same_way_round(shell, view):
    drawings = []
    for command in ("separate", "separate --engine congest", "order", "decompose"):
        shell(f"plansep {command} examples/river-town.edges --plot town.svg")
        names = view("town.svg").locator(".names text")
        drawings.append(
            sorted(
                names.evaluate_all(
                    "(all) => all.map((name) => [name.textContent, name.getAttribute('x'), name.getAttribute('y')])"
                )
            )
        )
    assert len(drawings[0]) > 40
    assert drawings == [drawings[0]] * 4


@pytest.mark.parametrize("seed", range(3))
def test_neighbouring_pieces_differ_in_colour(seed, shell, view, tmp_path):
    shell(f"plansep generate delaunay 1500 --seed {seed} -o mesh.graph --save-coordinates mesh.xy")
    shell("plansep decompose mesh.graph --coordinates mesh.xy -o bags.json --plot bags.html")
    bags = json.loads((tmp_path / "bags.json").read_text())["bags"]
    level = [bag for bag in bags if bag["parent"] is None]
    separators = set()
    for _ in range(4):
        separators.update(v for bag in level for v in bag["separator"])
        level = [bag for bag in bags if bag["parent"] in {parent["id"] for parent in level}]
    piece_of = {v: bag["id"] for bag in level for edge in bag["edges"] for v in edge if v not in separators}

    page = view("bags.html")
    each_dot = "(all) => all.flatMap((path) => path.getAttribute('d').match(/M/g).map(() => path.getAttribute('stroke')))"
    colours = page.locator(".sides .vertices").evaluate_all(each_dot)
    colour_of = {}
    for colour, dot in list(zip(colours, dots(page, ".sides .vertices"), strict=True))[::12]:
        if (v := int(name_at(page, dot))) in piece_of:
            colour_of[piece_of[v]] = colour
    # Pieces are neighbours if they alone face each other across some vertex of a separator.
    beside = {v: set() for v in separators}
    for edge in bags[0]["edges"]:
        for u, v in (edge, edge[::-1]):
            if u in beside and v in piece_of:
                beside[u].add(piece_of[v])
    pairs = [pieces for pieces in beside.values() if len(pieces) == 2 and pieces <= colour_of.keys()]
    assert len({frozenset(pair) for pair in pairs}) > 10
    assert all(colour_of[a] != colour_of[b] for a, b in pairs)


@pytest.mark.parametrize("size", [150, 700])
def test_the_pattern_is_that_of_the_factor(size, shell, view, tmp_path):
    shell(
        f"plansep generate delaunay {size} -o mesh.graph && plansep order mesh.graph -o iperm --pattern factor.svg"
    )
    lines = [line for line in (tmp_path / "mesh.graph").read_text().splitlines() if not line.startswith("%")]
    lists = [[int(u) - 1 for u in line.split()] for line in lines[1:]]
    page = view("factor.svg")
    cells = min(size, 200)
    for panel, position in (
        ("before", range(size)),
        ("after", list(map(int, (tmp_path / "iperm").read_text().split()))),
    ):
        columns = [set() for _ in lists]
        for v, neighbours in enumerate(lists):
            columns[position[v]] = {position[u] for u in neighbours if position[u] > position[v]}
        for column in columns:
            if column:
                columns[min(column)] |= column - {min(column)}
        expected = {
            (x * cells // size, y * cells // size) for x, column in enumerate(columns) for y in column | {x}
        }
        data = "".join(
            page.locator(f".{panel} path").evaluate_all("(all) => all.map((path) => path.getAttribute('d'))")
        )
        runs = [map(int, run) for run in re.findall(r"M(\d+) (\d+)h(\d+)", data)]
        assert {(x + step, y) for x, y, length in runs for step in range(length)} == expected
        assert f"{sum(map(len, columns)):,} nonzeros" in page.locator(f".{panel} text").text_content()


def test_hovering_names_a_vertex_and_its_part(shell, view):
    shell("plansep generate grid 100 -o g.graph; plansep partition g.graph 20 -o parts --plot parts.html")
    part, page = shell("cat parts").stdout.split(), view("parts.html")
    for dot in dots(page, ".sides .vertices")[::10]:
        vertex = int(name_at(page, dot))
        assert page.locator("#tip-ink").text_content() == f"Part {part[vertex - 1]}"
