"""Slip surfaces through the nails, under the toe, and behind all the nails."""

from collections.abc import Iterator

from analysis.results import Check, worst
from analysis.retaining.cases import strength
from analysis.retaining.stability import WallStability
from analysis.retaining.stability_kinds import GLOBAL
from analysis.sheet import CheckKind
from analysis.slip import Slip, lowest
from analysis.slope.domain import Passage
from analysis.slope.wall_checks import Question
from analysis.soil_nail.slope_model import COMPOUND, HEADS, INTERNAL, NailedSlope
from analysis.units import LINE_FORCE

# As a share of the height. A steeper sliver slides across its nails, where methods of slices give
# false roots. The facing's own checks hold it.
_NEAREST = 0.4


class NailedStability(WallStability):
    model: NailedSlope

    def __init__(self, model: NailedSlope) -> None:
        super().__init__(model)
        if not model.is_shaken:
            self.required = max(self.required, self.site.settings.nail_stability_factor)

    def questions(self) -> list[Question]:
        site, clear = self.site, self.clear
        (top, _), members = site.shape.crown, site.shape.members
        # The model has no facing, so a surface must take in a nail's head to be held at all.
        highest = members[1].start[1] + clear if members[1:] else members[0].start[1] / 2
        passage = Passage(highest_exit=self._shown(highest), has_inner_limits=True)
        tails = [each.end for each in members]
        return [
            self._between(INTERNAL, top, top + _NEAREST * site.height, passage, farthest_exit=0.0),
            self.under(COMPOUND, [(0.0, -clear)], nearest=top + _NEAREST * site.height),
            self.under(GLOBAL, [(0.0, 0.0), *tails]),
        ]

    def _check(self, kind: CheckKind, slips: list[Slip]) -> Check:
        # The toe is where these end and the compound surfaces begin, so nothing lies beyond it.
        for slip in slips if kind is INTERNAL else ():
            slip.warnings = [
                each for each in slip.warnings if "on the limit of its lower end." not in each
            ]
        return super()._check(kind, slips)

    def after(self, found: dict[CheckKind, Check]) -> Iterator[Check]:
        """GEC 7 takes the force at the heads from the nails on the critical surface."""
        slip = lowest([*found[INTERNAL].searches, *found[COMPOUND].searches])
        sums = slip.forces or slip.moments
        if not (sums and slip.cuts and sums.reinforcement > 0):
            return
        nails = self.model.nails
        case = strength(nails.state)
        sheet, cut = case.sheet(nails.sheet), max(slip.cuts, key=lambda each: each.tension)
        needed = (sums.soil + sums.loads - sums.resisting / self.required) / sums.reinforcement
        if needed <= 0:
            return
        how = f"(soil + loads − strength / {self.required:g}) / nails, on that surface; at most 1"
        title = "Share of the nails' force that the critical surface needs"
        sheet.look_up(title, "k_nd", min(needed, 1), how, "Table of slices")
        force = LINE_FORCE.to_engine(cut.tension, self.units)
        title = f"Force of {cut.name.lower()} on that surface"
        sheet.look_up(title, "T_cut", force, "its envelope where it is cut", "Table of slices")
        sheet.calc("Greatest force in a nail", "T_nm = k_nd * T_cut * S_nh")
        if check := worst(nails.facing.checks(sheet, case)):
            check.note = f"{check.title} governs. {check.note}".strip()
            check.id, check.group, check.title, _ = HEADS
            check.case = self.case
            yield check
