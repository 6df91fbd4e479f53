import functools
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
BINARY = Path(os.environ.get("PLANSEP", ROOT / "target/debug/plansep")).resolve()


@pytest.fixture
def shell(tmp_path):
    """Runs a script as a user would: in a folder of their own, with plansep on the path."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    environment = {**os.environ, "PATH": f"{BINARY.parent}{os.pathsep}{os.environ['PATH']}"}

    def run(script, code=0):
        command = ["bash", "-e", "-o", "pipefail", "-c", script]
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=300
        )
        assert done.returncode == code, f"{script}\n{done.stderr}"
        return done

    return run


@pytest.fixture(scope="session")
def install(tmp_path_factory: pytest.TempPathFactory) -> Callable[[int], Path]:
    """Gives a prefix with the C library that scripts/test built for indices of so many bits."""
    if sys.platform != "linux" or not shutil.which("pkg-config"):
        pytest.skip("the C library's tests need Linux and pkg-config")

    @functools.cache
    def prefix(bits: int) -> Path:
        folder = tmp_path_factory.mktemp(f"prefix{bits}")
        source = (
            ["--built", BINARY.parent] if bits == 32 else ["--built", BINARY.parent / "index64", "--index64"]
        )
        subprocess.run([ROOT / "scripts/install-c-library", *source, folder], check=True, capture_output=True)
        return folder

    return prefix
