"""The caller's numbers in a form that the library scales to integers, and its answers in the caller's type."""

from __future__ import annotations

import decimal
import math
import numbers
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import InputError

Number: TypeAlias = Any
"""An int, float, Decimal or Fraction: whichever came in."""

NO_PATH = 2**63 - 1
"""The library's distance where there is no path."""

# More digits than the library holds. This rounding never ends in 0, so the library sees that digits were lost.
_DIGITS = decimal.Context(
    prec=40, rounding=decimal.ROUND_05UP, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX, traps=[]
)


@dataclass(frozen=True)
class Scale:
    """Units are the caller's numbers times 10**places."""

    places: int = 0
    kind: type = int

    @classmethod
    def of(cls, places: int, kind: type = int) -> Scale:
        """Text, as in a file, has the kind int, and gives floats only if it has decimals."""
        return cls(places, float if places and kind is int else kind)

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

    def distances(self, units: NDArray[np.int64]) -> NDArray[np.float64]:
        """As `floats`, with infinity for NO_PATH."""
        reached, floats = units != NO_PATH, np.full(units.shape, np.inf)
        floats[reached] = self.floats(units[reached])
        return floats


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal)


def for_library(values: Sequence[Any] | NDArray[Any]) -> _native._Values:
    """An array where that changes no value, and else the values as text."""
    if isinstance(values, np.ndarray):
        if values.dtype.kind == "f" and values.itemsize in (4, 8):
            return np.require(values, f"f{values.itemsize}", ["C", "A"])
        if values.dtype.kind in "biu" and int(values.max(initial=0)) < 2**63:
            return np.require(values, np.int64, ["C", "A"])
        return list(map(_spelled, values))
    kinds = set(map(type, values))
    if kinds <= {int, np.int64} and min(values, default=0) >= -(2**63) and max(values, default=0) < 2**63:
        return np.array(values, dtype=np.int64)
    if kinds <= {float, np.float64}:
        return np.array(values, dtype=np.float64)
    return list(map(_spelled, values))


def repeated(value: Number, count: int) -> Sequence[Any] | NDArray[Any]:
    one = for_library([value])
    return one.repeat(count) if isinstance(one, np.ndarray) else [value] * count


def a_sample(values: Sequence[Any] | NDArray[Any]) -> list[str]:
    """The first value that is there, to tell whether these are numbers. Truth values are not."""
    present = (value for value in values if value is not None and not _is_float(value, math.isnan))
    return [_spelled(value) for value in islice(present, 1) if not isinstance(value, bool | np.bool_)]


def _spelled(value: Any) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, float | np.floating):
        return str(value)
    if isinstance(value, int | np.integer | np.bool_) and not isinstance(value, np.timedelta64):
        return str(_DIGITS.create_decimal(int(value)))
    if isinstance(value, Decimal):
        return str(_DIGITS.plus(value))
    if isinstance(value, Fraction):
        return str(_DIGITS.divide(value.numerator, value.denominator))
    # The brackets keep whatever it prints as from passing for a number.
    return "" if value is None else f"<{type(value).__name__}>"


def _is_float(value: Any, test: Callable[[float], bool]) -> bool:
    return isinstance(value, float | np.floating) and test(float(value))


def kind_of(*columns: Sequence[Any] | NDArray[Any]) -> type:
    """The type of the answers: the widest among the values."""
    kinds = set[type]()
    for values in columns:
        if isinstance(values, np.ndarray) and values.dtype != object:
            kinds.add(values.dtype.type)
        # An infinite capacity among integers leaves them integers.
        elif int in (present := set(map(type, values))) and float in present:
            kinds |= {type(value) for value in values if not _is_float(value, math.isinf)}
        else:
            kinds |= present
    widest_first = [(Fraction, Fraction), (Decimal, Decimal), (float, float), (np.floating, float)]
    return next((kind for given, kind in widest_first if any(issubclass(one, given) for one in kinds)), int)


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


def checked_seed(given: object) -> int:
    if isinstance(given, bool) or not isinstance(given, int | np.integer) or not 0 <= int(given) < 2**64:
        raise InputError(f"seed must be a whole number from 0 to 2**64 - 1, not {given!r}")
    return int(given)
