import os
import shutil
import subprocess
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
