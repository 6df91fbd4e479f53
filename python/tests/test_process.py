"""Threads, signals and forks. Each script has a process of its own, and the timeout only ends a hang."""

import os
import subprocess
import sys
import textwrap

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses fork, pipes and /proc")

PRELUDE = """
import os, signal, sys, threading, time
import numpy as np
import plansep

signal.signal(signal.SIGINT, signal.default_int_handler)

def grid(side):
    at = np.arange(side * side).reshape(side, side)
    return np.vstack([np.column_stack([a[:-1].ravel(), a[1:].ravel()]) for a in (at, at.T)])
"""


def run(script, *arguments):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(script), *arguments]
    environment = os.environ | {"RAYON_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    return subprocess.run(
        command, stdout=subprocess.PIPE, text=True, timeout=120, env=environment, check=True
    ).stdout


def test_the_gil_is_released(tmp_path):
    # The call can end only if another Python thread runs meanwhile.
    script = """
    def feed():
        with open(sys.argv[1], "w") as pipe:
            pipe.write("a b\\nb c\\n")
    threading.Thread(target=feed).start()
    print(plansep.embed(sys.argv[1]).edges)
    """
    os.mkfifo(tmp_path / "pipe.edges")
    assert run(script, tmp_path / "pipe.edges") == "2\n"


def test_ctrl_c_leaves_endless_work_behind(tmp_path):
    script = """
    def interrupt():
        os.open(sys.argv[1], os.O_WRONLY)
        os.kill(os.getpid(), signal.SIGINT)
    threading.Thread(target=interrupt).start()
    try:
        plansep.embed(sys.argv[1])
    except KeyboardInterrupt:
        print(plansep.embed(grid(3)).faces)
    """
    os.mkfifo(tmp_path / "pipe.edges")
    assert run(script, tmp_path / "pipe.edges") == "5\n"


@pytest.mark.parametrize(
    "call",
    [
        'plansep.mincut(grid(300), engine="congest")',
        # Not planar, with separators so large that the labels take some 10**12 steps.
        "plansep.labels(np.random.default_rng(0).integers(20_000, size=(60_000, 2)))",
        'plansep.partition(grid(1000), 4096, effort="best")',
    ],
    ids=["distributed", "local", "partition"],
)
def test_ctrl_c_stops_the_work(call):
    # Left alone, the work would outlast the timeout. Its thread ends with it.
    script = f"""
    threads = lambda: len(os.listdir("/proc/self/task"))
    alone = threads()
    def interrupt():
        start = time.process_time()
        while time.process_time() < start + 1:
            time.sleep(0.01)
        os.kill(os.getpid(), signal.SIGINT)
    threading.Thread(target=interrupt).start()
    try:
        {call}
    except KeyboardInterrupt:
        while threads() > alone:
            time.sleep(0.01)
        print(plansep.embed(grid(3)).faces)
    """
    assert run(script) == "5\n"


def test_a_fork_after_parallel_work():
    script = """
    import multiprocessing
    first = plansep.order(grid(140))
    with multiprocessing.get_context("fork").Pool(2) as pool:
        print([np.array_equal(first, again) for again in pool.map(plansep.order, [grid(140)] * 2)])
    """
    assert run(script) == "[True, True]\n"
