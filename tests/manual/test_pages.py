"""The commands and links of the README and docs/.

A page's `sh` blocks are run, in order. A `console` block holds what is slow or needs outside data: its flags are
checked here, and scripts/release runs the installations.
"""

import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BENCH = "cargo run --release -p plansep-bench -- "


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M)


def pages_with(language):
    return pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, language)], ids=lambda p: p.name)


@pages_with("sh")
def test_commands_run(page, shell):
    shell("".join(blocks(page, "sh")))


@pages_with("console")
def test_slow_commands_are_understood(page, shell):
    for line in "".join(blocks(page, "console")).replace("\\\n", "").splitlines():
        words = shlex.split(line.removeprefix("$ "), comments=True)
        command = shlex.join(words)
        if command.startswith(BENCH):
            assert "debug build" in shell(f"plansep-bench {command.removeprefix(BENCH)}", code=1).stderr
        elif "plansep" in words[:2] and words[0] in ("plansep", "time"):
            shell(f"{shlex.join(words[words.index('plansep') :])} --help")
        for word in words:
            if word.startswith(("scripts/", "bench/", "crates/")):
                assert (ROOT / word).exists(), line


def test_the_readme_shows_what_its_first_command_prints(shell):
    command = next(line for line in blocks(PAGES[0], "console")[0].splitlines() if line.startswith("cargo run"))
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
