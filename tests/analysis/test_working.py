"""The printed working must give the printed answer to someone with a calculator."""

import math
import re

import pytest
from pytest import approx

from tests.analysis import by_hand
from tests.analysis.random_walls import in_si, random_wall
from tests.sections import run

# The size of each unit that is printed inside formulas, in ft and lb or in m and kN.
SIZES = {
    "in²/ft": 1 / 144,
    "in²": 1 / 144,
    "in³": 1 / 12**3,
    "in⁴": 1 / 12**4,
    "psi": 144,
    "kPa": 1,
    "mm²/m": 1e-6,
    "cm³": 1e-6,
    "cm⁴": 1e-8,
    "in": 1 / 12,
    "ksi": 144_000,
    "mil/year": 1 / 12_000,
    "mm²": 1e-6,
    "mm": 1e-3,
    "MPa": 1000,
    "µm/year": 1e-6,
    "years": 1,
}
CALCULATOR = {
    **{name: getattr(by_hand, name) for name in ("sin", "cos", "tan", "atan")},
    **{"sqrt": math.sqrt, "exp": math.exp, "ln": math.log, "log": math.log10, "π": math.pi},
    "cot": lambda angle: 1 / by_hand.tan(angle),
    "raised": lambda function, power: lambda angle: function(angle) ** power,
}
FIGURE = re.compile(rf"(?<![\^\d.])(\d[\d,]*(?:\.\d+)?)(?: ({'|'.join(SIZES)}))?")
# Figures are printed to four significant digits.
ROUNDING = 5e-4


def keyed_in(numbers):
    """A printed line as a Python expression of its figures `x`, and those figures."""
    figures = []

    def slot(match):
        figures.append(float(match[1].replace(",", "")) * SIZES.get(match[2], 1))
        return f"x[{len(figures) - 1}]"

    text = re.sub(r"(sin|cos|tan|cot)([²³])", r"raised(\1; 1*\2)", FIGURE.sub(slot, numbers))
    swaps = {"1*²": "2", "1*³": "3", "²": "**2", "³": "**3", "^": "**", "√": "sqrt"}
    for printed, typed in (swaps | {"×": "*", "−": "-", ";": ",", "°": ""}).items():
        text = text.replace(printed, typed)
    return compile(text, "<working>", "eval"), figures


def recalculated(numbers):
    """The line's value, and how far the rounding of its figures could move it."""
    code, figures = keyed_in(numbers)

    def value(x):
        return eval(code, CALCULATOR, {"x": x})

    def moved(k, by):
        return abs(value([x * by if i == k else x for i, x in enumerate(figures)]) - exact)

    exact = value(figures)
    # Lowering one of two equal figures does not move their maximum.
    shifts = (moved(k, 1 - ROUNDING) or moved(k, 1 + ROUNDING) for k in range(len(figures)))
    return exact, sum(shifts)


def test_the_calculator_reads_powers_units_and_angles():
    assert recalculated("tan²(45° − 30° / 2) × 1,200")[0] == approx(400)
    assert recalculated("60 ksi × (0.5 in)² / max(2; √(16))^0.5")[0] == approx(7500)


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("convert", [dict, in_si], ids=["US", "SI"])
def test_every_step_recalculates_from_its_printed_numbers(convert, seed):
    for step in run(convert(random_wall(seed))).working:
        if step.numbers:
            value, leeway = recalculated(step.numbers)
            expected = step.value * SIZES.get(step.unit, 1)
            assert abs(value - expected) <= leeway + 1e-9, str(step)


@pytest.mark.parametrize("seed", range(24))
def test_each_check_points_at_the_steps_that_give_its_numbers(seed):
    result = run(random_wall(seed))
    for check in result.checks:
        assert check.source
        assert check.working == sorted(set(check.working))
        for index, value in (
            (check.demand_step, check.demand),
            (check.capacity_step, check.capacity),
        ):
            if index is not None:
                assert index in check.working
                assert result.working[index].value == approx(value)
        if check.ratio is not None:
            assert result.working[check.working[-1]].value == check.ratio
    used = {index for check in result.checks for index in check.working}
    assert used == set(range(len(result.working)))
