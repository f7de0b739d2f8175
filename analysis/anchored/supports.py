"""The horizontal load on each row of anchors, T_h1 and on, and the reaction at the base."""

from analysis.anchored.model import AnchoredSection, overhangs
from analysis.retaining.beam import Beam
from analysis.retaining.cases import Case
from analysis.retaining.piling.loading import Loading

SOURCE = "AASHTO LRFD C11.9.5.1"


class Supported(Beam):
    """`bottom` is the depth at which the beam ends: the base, or the depth of balance."""

    def __init__(self, section: AnchoredSection, loading: Loading, case: Case) -> None:
        super().__init__(loading.diagram, case)
        self.rows, self.bottom = len(section.anchors), loading.base
        self.is_balanced = True
        # Tributary areas ignore the moment of a long overhang, which levers the top anchor.
        self.is_by_areas = section.method == "tributary_area" and not overhangs(section)
        self.sheet.given(**{f"z_an{n}": each.depth for n, each in enumerate(section.anchors, 1)})
        for n in range(1, self.rows + 1):
            below = f"z_an{n + 1}" if n < self.rows else "h"
            if self.is_by_areas:
                self._tributary(n, below)
            elif section.method != "free_earth" or n < self.rows or not self._free_earth(loading):
                self._hinge(n, below)
            self.supports.append((f"T_h{n}", f"z_an{n}"))

    def _load(self, n: int, text: str) -> None:
        self.sheet.calc(f"Horizontal load on anchor {n}", f"T_h{n} = max({text}, 0)", SOURCE)

    def _tributary(self, n: int, below: str) -> None:
        self.sheet.calc(
            f"Middle of the span below anchor {n}", f"z_md{n} = (z_an{n} + {below}) / 2"
        )
        self.enter_shear(f"V_z{n}", f"z_md{n}", f"the middle of span {n}, without anchor {n}")
        self._load(n, f"V_z{n}")

    def _hinge(self, n: int, below: str) -> None:
        self.enter_moment(f"M_z{n}", below, f"the hinge below anchor {n}, without that anchor")
        self._load(n, f"M_z{n} / ({below} - z_an{n})")

    def _free_earth(self, loading: Loading) -> bool:
        """False where the foot does not kick out, or no depth holds it."""
        n, at = self.rows, self.sheet[f"z_an{self.rows}"]

        def kick(z: float) -> float:
            """The moment about the lowest anchor, of all that lies above a depth."""
            return self.shear(z) * (z - at) - self.moment(z)

        if kick(loading.tip) > 0:
            depth = min(self.zeros(kick, loading.tip, loading.end), default=None)
            self.is_balanced = depth is not None
        else:
            depth = max(self.zeros(kick, loading.base, loading.tip), default=None)
        if depth is None:
            return False
        self.bottom = depth
        self.locate("z_o", depth, "balance", "where the moments about the lowest anchor balance")
        self.enter_shear(f"V_z{n}", "z_o", f"that depth, without anchor {n}")
        self._load(n, f"V_z{n}")
        return True
