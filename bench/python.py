"""Times plansep on a SciPy matrix beside the same calls in Rust. Install a release build first."""

import argparse
import importlib
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import plansep

BASELINE = ["cargo", "run", "--quiet", "--release", "-p", "plansep-py", "--example", "baseline", "--"]
JOBS: dict[str, Callable[[Any], int]] = {
    "separate": lambda matrix: len(plansep.separate(matrix).separator),
    "order": lambda matrix: plansep.order(matrix).nonzeros,
}


def laplacian(side: int) -> Any:
    # Imported by name, so that checking this file's types needs no stubs of SciPy.
    sparse = importlib.import_module("scipy.sparse")
    line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(side, side))
    return sparse.kronsum(line, line, format="csr")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=int, default=1000, help="of the square grid")
    parser.add_argument("--runs", type=int, default=7, help="by turns, of which the least time counts")
    arguments = parser.parse_args()
    matrix = laplacian(arguments.side)
    print("| Call | Python, s | Rust, s | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, "offsets"), Path(folder, "neighbours")]
        # Rust gets lists that it can borrow. Python must drop the diagonal itself.
        lists = matrix.copy()
        lists.setdiag(0)
        lists.eliminate_zeros()
        for array, file in zip((lists.indptr, lists.indices), files, strict=True):
            array.astype(np.uint32).tofile(file)
        for job, call in JOBS.items():
            python = rust = float("inf")
            for _ in range(arguments.runs):
                seconds, size = subprocess.check_output([*BASELINE, job, *files], text=True).split()
                start = time.perf_counter()
                found = call(matrix)
                python, rust = min(python, time.perf_counter() - start), min(rust, float(seconds))
                if found != int(size):
                    raise SystemExit(f"{job}: Python found {found}, but Rust {size}")
            print(f"| `{job}` | {python:.3f} | {rust:.3f} | {python / rust:.2f} |")


if __name__ == "__main__":
    main()
