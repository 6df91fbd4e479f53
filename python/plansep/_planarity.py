"""The field `planar` of a result that was found without a planarity test."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any


class PlanarField:
    """A dataclass field that is given a bool, or a test to run when the field is first read."""

    def __set__(self, result: object, value: bool | Callable[[], bool]) -> None:
        vars(result)["_test_planarity" if callable(value) else "planar"] = value

    def __get__(self, result: object, owner: type | None = None) -> bool:
        if result is None:
            # This tells `dataclass` that the field has no default.
            raise AttributeError("planar")
        state = vars(result)
        if "planar" not in state:
            state["planar"] = state["_test_planarity"]()
        planar: bool = state["planar"]
        return planar


def settled_state(result: Any) -> dict[str, Any]:
    """What to pickle: the test's answer in place of the test, which holds the whole graph."""
    state = {"planar": result.planar, **vars(result)}
    state.pop("_test_planarity", None)
    return state
