"""The library installed under METIS's own names, and found by each kind of build."""

import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

INSTALLER = Path(__file__).parents[2] / "scripts/install-c-library"
STRICT = "-std=c99 -Wall -Wextra -pedantic -Werror"
ANSWER = "sides between the parts: 1\n"
PROJECT = """cmake_minimum_required(VERSION 3.16)
project(user C)
find_package(METIS 5 CONFIG REQUIRED)
add_executable(partition examples/partition.c)
target_link_libraries(partition METIS::METIS)
"""

Install = Callable[[int], Path]


def installing(install: Install, bits: int = 32) -> str:
    return f"{INSTALLER} --as-metis {'--index64' * (bits == 64)} --built {install(bits)}/lib prefix\n"


@pytest.mark.parametrize("bits", [32, 64])
def test_the_compiler_and_pkg_config_find_it(shell: Any, install: Install, bits: int) -> None:
    # The second time, it replaces its own files.
    shell(installing(install, bits) * 2)
    start = "export LD_LIBRARY_PATH=prefix/lib PKG_CONFIG_PATH=prefix/lib/pkgconfig\n"
    for flags in ("-Iprefix/include -Lprefix/lib -lmetis", "$(pkg-config --cflags --libs metis)"):
        assert shell(f"{start}cc {STRICT} examples/partition.c {flags}\n./a.out").stdout.endswith(ANSWER)


def test_a_static_program_has_no_metis_to_forward_to(shell: Any, install: Install) -> None:
    shell(installing(install))
    shell("sed 's/METIS_OPTION_CONTIG/METIS_OPTION_OBJTYPE/' examples/partition.c > volume.c")
    flags = "$(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --static --cflags --libs metis)"
    assert "not forwarded" in shell(f"cc -static volume.c {flags}\nPLANSEP_LOG=1 ./a.out", code=1).stderr


@pytest.mark.skipif(not shutil.which("cmake"), reason="needs CMake")
def test_cmake_finds_it(shell: Any, install: Install, tmp_path: Path) -> None:
    (tmp_path / "CMakeLists.txt").write_text(PROJECT)
    shell(f"{installing(install)}cmake -B build -DCMAKE_PREFIX_PATH=$PWD/prefix\ncmake --build build")
    assert shell("build/partition").stdout.endswith(ANSWER)


def test_another_metis_is_not_overwritten(shell: Any, install: Install) -> None:
    shell("mkdir -p prefix/include && echo theirs > prefix/include/metis.h")
    assert "another METIS" in shell(installing(install), code=2).stderr
    assert shell("ls prefix; cat prefix/include/metis.h").stdout == "include\ntheirs\n"
