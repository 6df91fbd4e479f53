"""The commands and links of the README and docs/.

A page's `sh` blocks are run, in order. A `console` block holds what takes minutes: benchmarks run here as trials on
tiny graphs, and scripts/release runs the rest. python/tests runs the `python` blocks.
"""

import re
import shlex
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SOLVERS = ROOT / "docs/solvers.md"
BENCH = "cargo run --release -p plansep-bench -- "
PACE = 'NR == 1 { print "p tw", $1, $2; next } { for (i = 1; i <= NF; i++) if ($i >= NR) print NR - 1, $i }'


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M)


# The page on solvers needs an installed library, and has its own tests below.
@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "sh") and page != SOLVERS], ids=lambda page: page.name
)
def test_commands_run(page, shell):
    shell("".join(blocks(page, "sh")))


SLOW = [
    shlex.join(shlex.split(line, comments=True))
    for page in PAGES
    for line in "".join(blocks(page, "console")).splitlines()
]
NEEDS = {
    "flows": "python3 -c 'import ortools' && c++ -E -include lemon/core.h -include boost/graph/edge_list.hpp -x c++ /dev/null",
    "cluster": "command time -f %M true",
    "solver": "cc -E -include suitesparse/cholmod.h -x c /dev/null && nm -D $(cc -print-file-name=libcholmod.so) | grep 'U METIS_NodeND'",
}


def skip_unless_installed(topic: str, shell: Any) -> None:
    if shell(f"if ({NEEDS.get(topic, 'true')}) >/dev/null; then echo found; fi").stdout == "":
        pytest.skip(f"'{topic}' needs other software; see its page")


@pytest.mark.parametrize("arguments", [line.removeprefix(BENCH) for line in SLOW if line.startswith(BENCH)])
def test_benchmarks_run(arguments, shell):
    skip_unless_installed(arguments.split()[0], shell)
    if "DATA" in arguments:
        shell("mkdir -p DATA/road")
        for name in ("NY", "FLA"):
            shell(f"plansep generate grid 1024 | awk '{PACE}' | xz > DATA/road/{name}.gr.xz")
    table = shell(f"PLANSEP_BENCH_TRIAL=1 plansep-bench {arguments}").stdout
    assert re.search(r"^\| -.*\n\|.*\d", table, re.M)


def test_cholmod_takes_the_library_preloaded_or_linked(shell: Any, install: Callable[[int], Path]) -> None:
    skip_unless_installed("solver", shell)
    printed = shell(f"PREFIX={install(32)}\n" + "".join(blocks(SOLVERS, "sh"))).stdout
    plain, preloaded, linked = map(int, re.findall(r"METIS: (\d+)", printed))
    assert linked == preloaded < plain
    plain, preloaded, linked = map(int, re.findall(r"NESDIS: (\d+)", printed))
    assert linked == preloaded != plain
    assert max(map(float, re.findall(r"residual (.*)", printed))) < 1e-9


def test_faer_solves_in_the_order_that_it_is_given(shell: Any) -> None:
    source = (ROOT / "bench/examples/faer.rs").read_text()
    assert textwrap.indent(blocks(SOLVERS, "rust")[0], "    ") in source
    printed = shell('"$(dirname "$(command -v plansep)")/examples/faer"').stdout
    figures = {name: float(value) for name, value in map(str.split, printed.splitlines())}
    assert figures["residual"] < 1e-9
    # Supernodes may pad the factor, but the inverse order would multiply it.
    assert figures["predicted"] <= figures["stored"] < 2 * figures["predicted"]


def test_the_readme_shows_a_current_picture(shell):
    shell(blocks(ROOT / "docs/pictures.md", "sh")[0])
    assert shell("cat separator.svg").stdout == (ROOT / "docs/separator.svg").read_text()


def test_the_readme_shows_what_its_first_command_prints(shell):
    command = next(
        line for line in blocks(PAGES[0], "console")[0].splitlines() if line.startswith("cargo run")
    )
    assert shell("plansep " + command.partition(" -- ")[2]).stdout == blocks(PAGES[0], "text")[0]


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists() and (not anchor or anchor in anchors(target)), f"{path}#{anchor}"


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text()] == []
