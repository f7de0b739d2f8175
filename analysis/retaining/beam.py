"""A wall as a beam under one load case, per length of wall. Depths are those of its diagram."""

from collections.abc import Callable, Iterable
from itertools import pairwise

from analysis import results
from analysis.retaining.cases import Case
from analysis.retaining.diagram import Curve, Diagram
from analysis.units import LENGTH, Quantity

_SAMPLES, _HALVINGS = 48, 42
# In feet: just past a support or a jump in the pressure.
_PAST = 1e-7
Along = Callable[[float], float]


class Beam:
    """Loads towards the front are positive. Each support is the symbols of a force and a depth."""

    def __init__(self, diagram: Diagram, case: Case) -> None:
        self.diagram, self.case, self.sheet = diagram, case, case.sheet(diagram.sheet)
        self.supports: list[tuple[str, str]] = []
        factors = (case.factors.get(push.kind, 0) for push in diagram.pushes)
        self._loads = [
            (-factor if push.resists else factor, push)
            for factor, push in zip(factors, diagram.pushes, strict=True)
            if factor
        ]

    def _above(self, z: float) -> list[tuple[str, str]]:
        return [each for each in self.supports if self.sheet[each[1]] < z - _PAST / 2]

    def pressure(self, z: float) -> float:
        return sum(k * push.pressure(z) for k, push in self._loads if push.top < z <= push.bottom)

    def load(self, z: float) -> float:
        return sum(factor * push.force(z) for factor, push in self._loads)

    def shear(self, z: float) -> float:
        return self.load(z) - sum(self.sheet[force] for force, _ in self._above(z))

    def moment(self, z: float) -> float:
        held = sum(self.sheet[force] * (z - self.sheet[at]) for force, at in self._above(z))
        return sum(factor * push.moment(z) for factor, push in self._loads) - held

    def depths(self, top: float, bottom: float) -> list[float]:
        """Evenly spaced, and on both sides of every jump."""
        jumps = {z for _, push in self._loads for z in (push.top, push.bottom)}
        jumps |= {self.sheet[at] for _, at in self.supports}
        found = {top + (bottom - top) * i / _SAMPLES for i in range(_SAMPLES)}
        for curve in (push for _, push in self._loads if isinstance(push, Curve)):
            # A load near the wall presses hardest just under the top.
            near = (curve.bottom * (i / _SAMPLES) ** 2 for i in range(_SAMPLES))
            found |= {z for z in near if top < z < bottom}
        found |= {z for at in jumps for z in (at, at + _PAST) if top <= z < bottom}
        return sorted({*found, bottom})

    def zeros(self, value: Along, top: float, bottom: float) -> list[float]:
        """Where a value changes its sign."""
        found, signs = [], [(z, value(z) > 0) for z in self.depths(top, bottom)]
        for (high, is_positive), (low, next_is) in pairwise(signs):
            if is_positive != next_is:
                for _ in range(_HALVINGS):
                    middle = (high + low) / 2
                    is_same = (value(middle) > 0) == is_positive
                    high, low = (middle, low) if is_same else (high, middle)
                found.append(low)
        return found

    def locate(self, symbol: str, depth: float, what: str, how: str) -> None:
        self.sheet.look_up(f"Depth of {what}", symbol, depth, how, "Statics")

    def enter_load(self, name: str, depth: str, where: str) -> None:
        """The net load down to a depth, which is a symbol."""
        self._enter(name, f"Net load as far as {where}", depth, where, "", moments=False)

    def enter_shear(self, name: str, depth: str, where: str) -> None:
        held = "".join(f" - {force}" for force, _ in self._above(self.sheet[depth]))
        self._enter(name, f"Shear at {where}", depth, where, held, moments=False)

    def enter_moment(self, name: str, depth: str, where: str) -> None:
        above = self._above(self.sheet[depth])
        held = "".join(f" - {force} * ({depth} - {at})" for force, at in above)
        self._enter(name, f"Moment at {where}", depth, where, held, moments=True)

    def _enter(
        self, name: str, title: str, depth: str, where: str, held: str, *, moments: bool
    ) -> None:
        own = self.sheet.branch()
        sums = self.diagram.sums(own, depth, where)
        total = self.case.total(sums.driving, sums.resisting, moments=moments)
        own.calc(title, f"{name} = {total}{held}")
        self.sheet.adopt(own, name)

    def enter_greatest_moment(self, name: str, bottom: float) -> None:
        places = [*self.zeros(self.shear, 0, bottom), bottom]
        places += [self.sheet[at] for _, at in self.supports]
        depth = max(places, key=lambda z: abs(self.moment(z)))
        self.locate("z_M", depth, "the greatest moment", "where the shear changes its sign")
        self.enter_moment(name, "z_M", "the greatest moment")

    def enter_greatest_shear(self, name: str, bottom: float) -> None:
        places = [*self.depths(0, bottom), *self.zeros(self.pressure, 0, bottom)]
        depth = max(places, key=lambda z: abs(self.shear(z)))
        self.locate("z_V", depth, "the greatest shear", "read from the shear diagram")
        self.enter_shear(name, "z_V", "the greatest shear")

    def enter_greatest_pressure(self, name: str, top: float, bottom: float, where: str) -> None:
        """The mean on the worst strip, which is a foot high."""
        high = min(1.0, bottom - top)
        ends = self.depths(top, bottom)
        places = [z for at in ends for z in (at, at + high) if top + high <= z + _PAST <= bottom]
        low = max([bottom, *places], key=lambda z: round(self.load(z) - self.load(z - high), 6))
        strip, how = f"the worst strip {where}", "read from the pressure diagram"
        self.locate("z_ft", low, f"the foot of {strip}", how)
        self.locate("z_hd", low - high, f"the head of {strip}", how)
        self.enter_load("F_ft", "z_ft", "its foot")
        self.enter_load("F_hd", "z_hd", "its head")
        self.sheet.calc(f"Pressure on {strip}", f"{name} = max(F_ft - F_hd, 0) / (z_ft - z_hd)")

    def drawn(
        self, title: str, quantity: Quantity, value: Along, bottom: float, times: float = 1.0
    ) -> results.Diagram | None:
        if not self.sheet.book.trace:
            return None
        return self.plotted(
            title, quantity, ((times * value(z), z) for z in self.depths(0, bottom))
        )

    def plotted(
        self, title: str, quantity: Quantity, points: Iterable[results.Point]
    ) -> results.Diagram:
        system = self.sheet.book.system
        shown = [
            (
                float(f"{quantity.from_engine(x, system):.5g}"),
                round(LENGTH.from_engine(z, system), 3),
            )
            for x, z in points
        ]
        return results.Diagram(title, quantity.units[system], [*dict.fromkeys(shown)])
