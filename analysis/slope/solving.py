"""The least length or force at which a search for slip surfaces reaches a factor of safety.

Each search takes a tenth of a second or more, so circles find the way and polylines finish.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from analysis.numerals import meets
from analysis.slip import Slip, lowest
from analysis.slope.model import Shape

# It aims this far above the factor, and stops once it is within twice that.
_AIM = 0.004
_MOST_SEARCHES = 8
Search = Callable[[float, Shape], Slip]


class Solution(NamedTuple):
    value: float
    slip: Slip


class _Trial(NamedTuple):
    value: float
    slip: Slip

    @property
    def load(self) -> float:
        """The inverse of the factor, which is nearly linear in a force."""
        return 1 / self.slip.fs if self.slip.fs else 0.0 if self.slip.fs is None else 1e3


def least(search: Search, required: float, start: float, most: float) -> Solution | None:
    """None if not even `most` is enough. `start` is a guess, which also sets the scale."""
    target, close = 1 / (required * (1 + _AIM)), 0.01 * start
    gradient = -0.3 * target / start

    def solve(shape: Shape, value: float, floor: float) -> _Trial | None:
        nonlocal gradient
        short: _Trial | None = None
        enough: _Trial | None = None
        last: _Trial | None = None
        for _ in range(_MOST_SEARCHES):
            trial = _Trial(value, search(value, shape))
            if trial.load <= 0 or meets(1 / trial.load, required):
                enough = trial
                if value <= floor or trial.load * required * (1 + 2 * _AIM) >= 1:
                    break
            elif value >= most:
                return None
            else:
                short = trial
            if last and (slope := (trial.load - last.load) / (value - last.value)) < 0:
                gradient = slope
            elif last:
                gradient /= 4
            low, high = short.value if short else floor, enough.value if enough else most
            if enough and short and high - low <= close:
                break
            last, value = trial, trial.value + (target - trial.load) / gradient
            value = min(max(value, low), high, max(3 * trial.value, start))
            if (short and value <= low) or (enough and value >= high):
                value = (low + high) / 2
        if enough is None:
            trial = _Trial(most, search(most, shape))
            return trial if trial.load * required <= 1 else None
        return enough

    circle = solve("circular", min(start, most), 0.0)
    polyline = circle and solve("non_circular", circle.value, circle.value)
    if not circle or not polyline:
        return None
    is_same = math.isclose(polyline.value, circle.value) or polyline.slip.fs is None
    return Solution(
        polyline.value, lowest([circle.slip, polyline.slip]) if is_same else polyline.slip
    )
