"""The installed library inside a C program: linking, symbols, threads, signals and fork."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import pytest

HERE = Path(__file__).parent
OK, ERROR_MEMORY = 1, -3
# The sides of grids just under and over the size from which a call has threads.
SMALL, LARGE = 141, 142
CALLS = pytest.mark.parametrize("call", ["order", "separate", "partition"])

Install = Callable[[int], Path]


class Seen(NamedTuple):
    status: int
    started: int
    joined: int


def searching(prefix: Path) -> str:
    return f"export PKG_CONFIG_PATH={prefix}/lib/pkgconfig LD_LIBRARY_PATH={prefix}/lib\n"


@pytest.fixture
def host(shell: Any, install: Install) -> Callable[..., Seen]:
    """Runs host.c, which fails if it finds a signal handler."""
    start = searching(install(32)) + "unset RAYON_NUM_THREADS OMP_NUM_THREADS\n"
    shell(f"{start}cc {HERE}/host.c $(pkg-config --cflags --libs plansep-metis) -ldl -o host")

    def run(side: int, call: str, mode: str = "plain", setup: str = "") -> Seen:
        done = shell(f"{start}{setup} ./host {side} {call} {mode}")
        assert done.stderr == ""
        return Seen(*map(int, done.stdout.split()))

    return run


@CALLS
@pytest.mark.parametrize("side", [3, SMALL])
def test_a_small_call_starts_no_thread(host: Callable[..., Seen], side: int, call: str) -> None:
    assert host(side, call) == Seen(OK, started=0, joined=0)


@CALLS
def test_no_thread_outlives_a_large_call(host: Callable[..., Seen], call: str) -> None:
    seen = host(LARGE, call)
    assert seen.status == OK and 0 < seen.started == seen.joined <= len(os.sched_getaffinity(0))


@pytest.mark.parametrize("variables", ["OMP_NUM_THREADS=1", "RAYON_NUM_THREADS=1 OMP_NUM_THREADS=2"])
def test_the_environment_limits_the_threads(host: Callable[..., Seen], variables: str) -> None:
    assert host(LARGE, "separate", setup=variables) == Seen(OK, started=1, joined=1)


@CALLS
def test_a_call_works_after_a_fork(host: Callable[..., Seen], call: str) -> None:
    assert host(LARGE, call, "fork").status == OK


def test_a_refused_thread_gets_a_status(host: Callable[..., Seen]) -> None:
    assert host(LARGE, "order", "no-threads").status == ERROR_MEMORY


@CALLS
def test_a_shortage_of_memory_gets_a_status(host: Callable[..., Seen], call: str) -> None:
    # Room for the arrays of a million vertices, but not for the work.
    assert host(1000, call, setup="ulimit -v 100000;").status == ERROR_MEMORY


@pytest.mark.parametrize("bits", [32, 64])
def test_exactly_these_names_are_exported(shell: Any, install: Install, bits: int) -> None:
    expected = {"METIS_ComputeVertexSeparator"}
    expected |= {f"SuiteSparse_metis_METIS_{call}" for call in ("NodeND", "ComputeVertexSeparator")}
    calls = ["NodeND", "PartGraphKway", "PartGraphRecursive", "PartMeshDual", "PartMeshNodal"]
    for name in (
        f"METIS_{call}" for call in [*calls, "MeshToDual", "MeshToNodal", "SetDefaultOptions", "Free"]
    ):
        expected |= {name, name.upper(), name.lower(), f"{name.lower()}_", f"{name.lower()}__"}
    symbols = shell(f"nm -D --defined-only {install(bits)}/lib/libplansep_metis.so").stdout
    assert {line.split()[-1] for line in symbols.splitlines()} == expected


@pytest.mark.parametrize("bits", [32, 64])
@pytest.mark.parametrize(
    ("compiler", "kind"), [("cc -std=c99", ""), ("cc -static", "--static"), ("c++ -x c++", "")]
)
def test_the_header_fits_its_library(
    shell: Any, install: Install, bits: int, compiler: str, kind: str
) -> None:
    flags = f"-Wall -Wextra -pedantic -Werror $(pkg-config {kind} --cflags --libs plansep-metis)"
    printed = shell(f"{searching(install(bits))}{compiler} examples/order.c {flags} -o order\n./order").stdout
    assert printed.endswith("vertex 2 is in the separator, which weighs 1\n")


@pytest.mark.parametrize("arguments", ["", "--built", "--index16 here", "here there"])
def test_the_installer_refuses_wrong_usage(shell: Any, arguments: str) -> None:
    assert "usage:" in shell(f"{HERE.parents[1]}/scripts/install-c-library {arguments}", code=2).stderr
