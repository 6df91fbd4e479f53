"""Exact numbers: the caller's, scaled to integers by one power of ten, and back."""

from __future__ import annotations

import math
import numbers
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

Number: TypeAlias = Any
"""An int, float, Decimal or Fraction: whichever came in."""

_MAX_PLACES = 400
_FINEST = 10**_MAX_PLACES
ADVICE = "round them to fewer digits, as numpy.round(values, 6) does, or use a larger unit"


@dataclass(frozen=True)
class Scale:
    """Units are the caller's numbers times 10**places."""

    places: int = 0
    kind: type = int

    @classmethod
    def of_file(cls, places: int) -> Scale:
        return cls(places, float if places else int)

    def number(self, units: int) -> Number:
        if self.kind is int:
            return units
        if self.kind is Decimal:
            return Decimal(f"{units}e-{self.places}")
        return Fraction(units, 10**self.places) if self.kind is Fraction else units / 10**self.places

    def floats(self, units: NDArray[np.int64]) -> NDArray[np.float64]:
        """The nearest float to each."""
        # One division rounds correctly only if both of its operands are exact.
        if self.places <= 22 and np.abs(units).max(initial=0) <= 2**53:
            return units / float(10**self.places)
        return np.array([unit / 10**self.places for unit in units.tolist()], dtype=np.float64)


Scaled: TypeAlias = tuple[NDArray[np.int64], Scale]


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal)


def scaled(values: Sequence[Any] | NDArray[Any], what: str) -> Scaled:
    """A float counts as the decimal that it prints as. Nothing is rounded."""
    array = _as_array(values)
    if array is not None and array.dtype.kind in "biu":
        if int(array.max(initial=0)) >= 2**63:
            raise _too_long(what)
        return array.astype(np.int64), Scale()
    if array is not None and array.dtype.kind == "f":
        if found := _short_floats(array):
            return found
        distinct, inverse = np.unique(array, return_inverse=True)
        units, scale = _one_by_one(list(distinct), what)
        return units[inverse], scale
    return _one_by_one(list(values), what)


def _as_array(values: Sequence[Any] | NDArray[Any]) -> NDArray[Any] | None:
    """The values in an array, where that changes none of them."""
    if isinstance(values, np.ndarray):
        return values
    kinds = set(map(type, values))
    if kinds <= {float, np.float64} and kinds:
        return np.array(values, dtype=np.float64)
    if kinds <= {int, np.int64} and max(map(abs, values), default=0) < 2**63:
        return np.array(values, dtype=np.int64)
    return None


def _short_floats(array: NDArray[np.floating[Any]]) -> Scaled | None:
    """The fast way, for floats of so few digits that no other decimal as short rounds to the same."""
    limit = 10.0 ** min(np.finfo(array.dtype).precision, 15)
    with np.errstate(all="ignore"):
        wide = array.astype(np.float64)
        for places in range(23):
            units = np.rint(wide * 10.0**places)
            if not np.abs(units).max(initial=0) < limit:
                break
            if np.array_equal((units / 10.0**places).astype(array.dtype), array):
                return units.astype(np.int64), Scale(places, float)
    return None


def _one_by_one(values: list[Any], what: str) -> Scaled:
    ratios = [_ratio(value, what) for value in values]
    common = math.lcm(*{below for _, below in ratios})
    places = next(places for places in range(_MAX_PLACES + 1) if 10**places % common == 0)
    power = 10**places
    units = [above * (power // below) for above, below in ratios]
    if max(map(abs, units), default=0) >= 2**63:
        raise _too_long(what)
    widest_first = [(Fraction, Fraction), (Decimal, Decimal), (float, float), (np.floating, float)]
    kinds = (kind for given, kind in widest_first if any(isinstance(value, given) for value in values))
    return np.array(units, dtype=np.int64), Scale(places, next(kinds, int))


def _ratio(value: Any, what: str) -> tuple[int, int]:
    if isinstance(value, int | np.integer | np.bool_):
        return int(value), 1
    if isinstance(value, float | np.floating):
        value = Decimal(str(value))
    if isinstance(value, Decimal):
        if not value.is_finite():
            raise InputError(f"the {what} must be finite, but one is {value}")
        if value and abs(value.adjusted()) > _MAX_PLACES:
            raise _too_long(what)
    elif not isinstance(value, Fraction):
        raise InputError(f"the {what} must be real numbers, but one is {value!r}")
    above, below = value.as_integer_ratio()
    if _FINEST % below:
        raise InputError(f"the {what} must be decimals, but one is {value}; multiply or round them")
    return above, below


def _too_long(what: str) -> InputError:
    return InputError(f"the {what} do not fit 63 bits when scaled to integers together; {ADVICE}")


def balance_ratio(balance: Number) -> tuple[int, int]:
    """The float 2/3 means two thirds, and 0.6 three fifths."""
    if not is_number(balance) or isinstance(balance, bool):
        raise TypeError(f"balance must be a number, not {type(balance).__name__}")
    if balance != balance or not 0.5 <= balance <= 1:
        raise InputError(f"balance must be from 1/2 to 1, not {balance}")
    exact = Fraction(str(balance))
    simple = exact.limit_denominator(10**6)
    if isinstance(balance, float) and float(simple) == balance:
        exact = simple
    if exact.denominator >= 2**64:
        raise InputError("balance may have at most 19 digits")
    return exact.numerator, exact.denominator
