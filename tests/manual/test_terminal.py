"""Help, completions and progress."""

import os
import pty
import re
import select
import subprocess
import time

import pytest


def commands(shell):
    listing = shell("plansep --help").stdout.partition("Commands:\n")[2].partition("\n\n")[0]
    return [name for name in re.findall(r"^  (\w+)", listing, re.M) if name != "help"]


def test_every_command_has_an_example_that_runs(shell):
    examples = []
    for name in commands(shell):
        own = re.split(r"\nExamples?:\n", shell(f"plansep {name} --help").stdout)[1]
        assert f"plansep {name} " in own
        examples.append(own)
    assert len(examples) >= 17
    shell("plansep generate streets 100 -o - > roads.graph\n" + "".join(examples))


def test_bash_completes_commands_and_values(shell):
    def offers(*words):
        line = f"COMP_WORDS=(plansep {' '.join(words)}); COMP_CWORD={len(words)}"
        call = f"_plansep plansep {words[-1]} {('plansep', *words)[-2]}"
        return shell(
            f'eval "$(plansep completions bash)"; {line}; {call}; echo "${{COMPREPLY[@]}}"'
        ).stdout.split()

    assert offers("se") == ["separate"]
    assert offers("separate", "--engine", "t") == ["timely"]


@pytest.mark.parametrize("name", ["zsh", "fish", "elvish", "powershell"])
def test_other_shells_get_every_command(name, shell):
    script = shell(f"plansep completions {name}").stdout
    assert all(command in script for command in commands(shell))


@pytest.mark.parametrize(
    "on_terminal, flags, shown", [(True, [], True), (True, ["--quiet"], False), (False, [], False)]
)
def test_progress_shows_on_a_terminal_only(on_terminal, flags, shown, shell):
    ours, theirs = pty.openpty() if on_terminal else os.pipe()
    binary = shell("command -v plansep").stdout.strip()
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": theirs}
    with subprocess.Popen(
        [binary, "info", "-", *flags], env={**os.environ, "TERM": "xterm"}, **pipes
    ) as process:
        # It waits for its input meanwhile.
        spoke = select.select([ours], [], [], 60 if shown else 2)[0]
        time.sleep(0.2)
        said = os.read(ours, 1 << 16) if spoke else b""
        answer = process.communicate(b"a b\n")[0]
    os.close(ours)
    os.close(theirs)
    assert (b"reading" in said) == shown == bool(said)
    assert answer.startswith(b"2 vertices")
