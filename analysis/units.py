"""Physical quantities and their units. The engine itself works in feet and pounds."""

from dataclasses import dataclass
from typing import Literal

UnitSystem = Literal["US", "SI"]

_METRE = 1 / 0.3048
_KILONEWTON = 1000 / 4.4482216152605


@dataclass(frozen=True, eq=False)
class Quantity:
    """A kind of value: its unit in each system, and that unit's size in feet and pounds."""

    units: dict[UnitSystem, str]
    sizes: dict[UnitSystem, float]
    # A unit that does not combine directly with the others must be shown inside formulas.
    shown_in_formulas: bool = False

    def to_engine(self, value: float, system: UnitSystem) -> float:
        return value * self.sizes[system]

    def from_engine(self, value: float, system: UnitSystem) -> float:
        return value / self.sizes[system]

    def convert(self, value: float, source: UnitSystem, target: UnitSystem) -> float:
        return value if source == target else value * self.sizes[source] / self.sizes[target]


def _quantity(us: str, us_size: float, si: str, si_size: float, shown: bool = False) -> Quantity:
    return Quantity({"US": us, "SI": si}, {"US": us_size, "SI": si_size}, shown)


def other_system(system: UnitSystem) -> UnitSystem:
    return "SI" if system == "US" else "US"


PLAIN = _quantity("", 1, "", 1)
ANGLE = _quantity("°", 1, "°", 1, shown=True)
YEARS = _quantity("years", 1, "years", 1, shown=True)
STRAIN = _quantity("ft/ft", 1, "m/m", 1)
LENGTH = _quantity("ft", 1, "m", _METRE)
SIZE = _quantity("in", 1 / 12, "mm", _METRE / 1e3, shown=True)
AREA = _quantity("in²", 1 / 144, "mm²", (_METRE / 1e3) ** 2, shown=True)
LOSS_RATE = _quantity("mil/year", 1 / 12e3, "µm/year", _METRE / 1e6, shown=True)
FORCE = _quantity("lb", 1, "kN", _KILONEWTON)
LINE_FORCE = _quantity("lb/ft", 1, "kN/m", _KILONEWTON / _METRE)
MOMENT = _quantity("lb·ft/ft", 1, "kN·m/m", _KILONEWTON)
PRESSURE = _quantity("psf", 1, "kPa", _KILONEWTON / _METRE**2)
STRESS = _quantity("ksi", 144e3, "MPa", 1e3 * _KILONEWTON / _METRE**2, shown=True)
UNIT_WEIGHT = _quantity("pcf", 1, "kN/m³", _KILONEWTON / _METRE**3)
# Not plain "%", which reports keep for a strain times 100.
MASS_SHARE = _quantity("% by mass", 1, "% by mass", 1)
CONCENTRATION = _quantity("ppm", 1, "ppm", 1)
RESISTIVITY = _quantity("Ω·cm", 1, "Ω·cm", 1)
SPEED = _quantity("ft/s", 1, "m/s", _METRE)
BOND = _quantity("psi", 144, "kPa", _KILONEWTON / _METRE**2, shown=True)
SECTION_AREA = _quantity("ft²", 1, "m²", _METRE**2)
STEEL_PER_LENGTH = _quantity("in²/ft", 1 / 144, "mm²/m", _METRE / 1e6, shown=True)
SECTION_MODULUS = _quantity("in³", 1 / 12**3, "cm³", (_METRE / 100) ** 3, shown=True)
INERTIA = _quantity("in⁴", 1 / 12**4, "cm⁴", (_METRE / 100) ** 4, shown=True)
PILE_MOMENT = _quantity("lb·ft", 1, "kN·m", _KILONEWTON * _METRE)
MOMENT_AREA = _quantity("lb·ft³/ft", 1, "kN·m³/m", _KILONEWTON * _METRE**2)
