"""External stability: sliding, eccentricity and bearing of the reinforced block."""

from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter

from analysis.forces import OWN_FACTORS, UNFACTORED, Factors, Force
from analysis.formula import least
from analysis.geotechnics import bearing
from analysis.messages import listed
from analysis.mse.abutment.checks import footing_checks
from analysis.mse.block import Block
from analysis.mse.details.checks import settlement_checks
from analysis.mse.extreme.shaking import Shaking, shakings
from analysis.mse.layout.backing import backing_of
from analysis.mse.layout.rules import enter_length
from analysis.mse.load_cases import load_factors, service_factors
from analysis.mse.wall import Wall
from analysis.numerals import SLACK
from analysis.results import CASES, Check
from analysis.sheet import Book, CheckKind, Sheet
from analysis.units import LENGTH

SLIDING = CheckKind("sliding", "external", "Sliding", "GEC 011 4.4.8.9")
ECCENTRICITY = CheckKind("eccentricity", "external", "Eccentricity", "GEC 011 4.4.8.11")
OVERTURNING = CheckKind("overturning", "external", "Overturning", "Allowable stress course, Eq. 7")
BEARING = CheckKind("bearing", "external", "Bearing", "GEC 011 4.4.8.10")
UNLOADED = CheckKind(
    "bearing_without_traffic", "external", "Bearing, no traffic on the block", "GEC 011 4.4.5"
)
SQUEEZE = CheckKind("lateral_squeeze", "external", "Lateral squeeze", "GEC 011 4.4.8.10.5")
DISTANT_LOAD = CheckKind("distant_load", "external", "Distant load", "AASHTO LRFD 11.10.10.1")
STATICS = CheckKind("footing_statics", "external", "Place of the footing's load", "Statics")
UNDERMINING = CheckKind("undermining", "external", "Scour under the wall", "GEC 011 6.3")
_OUTSIDE = "The resultant falls outside the base: the wall overturns."


def external_checks(wall: Wall) -> Iterator[Check]:
    block = _block(wall, None)
    yield from _stability(block)
    yield from _with_the_footing_where_it_stands(wall)
    for item in block.out_of_reach:
        note = f"The {item.name.removeprefix('the ')} is too far behind the block to push on it."
        yield DISTANT_LOAD.noted("info", note)


def stability_in_event(wall: Wall) -> list[Check]:
    """Of each kind of check, the worst of the event's load cases."""
    by_kind: dict[str, list[Check]] = {}
    for shaking in shakings(wall):
        for check in _stability(_block(wall, shaking)):
            check.case = wall.case
            by_kind.setdefault(check.id, []).append(check)
    checks = map(_worst_of, by_kind.values())
    return [*checks, *_with_the_footing_where_it_stands(wall), *_undermining(wall)]


def _block(wall: Wall, shaking: Shaking | None) -> Block:
    sheet, backing = wall.sheet.branch(shaking.title if shaking else ""), backing_of(wall)
    enter_length(wall, sheet)
    if backing.kind == "joined" and wall.part.behind:
        sheet.given(L=wall.part.behind.distance)
    sheet.given(phi_br=wall.settings.bearing_resistance)
    block = Block(wall, sheet, "H", backing=backing, shaking=shaking)
    wall.foundation.enter(sheet)
    bearing.enter_bearing_factors(sheet, wall.foundation)
    return block


def _stability(block: Block) -> Iterator[Check]:
    wall = block.wall
    cases = {
        case: block.in_case("" if wall.event and case == wall.case else CASES[case], factors)
        for case, factors in load_factors(wall).items()
    }
    service = None if wall.event else block.in_case(CASES["service"], service_factors())
    for case, factored in cases.items():
        yield _sliding(block, factored.branch(), case)
    for case, factored in cases.items():
        yield _eccentricity(block, factored, case)
    if wall.is_asd:
        yield _overturning(block, cases[wall.case])
    yield from _bearing_checks(block, cases, service)
    if wall.abutment and not wall.abutment.piles and (wall.is_shaken or not wall.event):
        every = {**cases, "service": service} if service and not wall.is_asd else cases
        checks = [check for case in every for check in footing_checks(wall, case, every[case])]
        yield from sorted(checks, key=lambda check: check.id, reverse=True)


def _with_the_footing_where_it_stands(wall: Wall) -> Iterator[Check]:
    """Example C3 moves the footing's load back as it spreads, which statics does not."""
    if not wall.abutment or wall.abutment.piles or wall.settings.footing_resultant != "spread":
        return
    basis = wall.basis.overlay(wall.basis.id, wall.basis.title, footing_resultant="statics")
    strict = Wall(wall.part, basis, Book(wall.book.system, trace=False))
    strict = strict.under(wall.event) if wall.event else strict
    failing = {
        check.title.lower()
        for shaking in shakings(strict)
        for check in _stability(_block(strict, shaking))
        if check.status == "fail" and check.id in (ECCENTRICITY.id, BEARING.id, OVERTURNING.id)
    }
    if failing:
        yield STATICS.noted(
            "warning",
            "With the footing's load where it stands, and not moved back as in the manual's "
            f"example, the wall fails in {listed(sorted(failing))}.",
            case=wall.case if wall.event else None,
        )


def _undermining(wall: Wall) -> Iterator[Check]:
    if wall.event and wall.event.scour_depth:
        sheet = wall.sheet.branch()
        sheet.given(D_s=wall.event.scour_depth, D_e=wall.section.geometry.embedment)
        yield sheet.compare(UNDERMINING, "D_s", "D_e", case=wall.case)


def _sliding(block: Block, sheet: Sheet, case: str) -> Check:
    foundation = block.wall.foundation
    block.driving_force(sheet)
    block.eccentricity(sheet, block.vertical, OWN_FACTORS, 45)
    if foundation.slides_on_cohesion:
        formula = "B_c = max(min(L, 3 * (L / 2 - e)), 0)"
        sheet.calc("Length of base in contact", formula, "Linear pressure, no tension")
    sheet.calc("Sliding resistance of the fill", "R_s = V * tan(phi_r)", "GEC 011 Eq. 45")
    weakest = least(["R_s", *foundation.sliding_resistances(sheet)])
    sheet.calc("Factored sliding resistance", f"R_r = phi_sl * {weakest}", "GEC 011 Eq. 42")
    required = block.wall.safety("sliding_safety")
    return sheet.compare(
        SLIDING, "P_d", "R_r", case=case, note=_length_note(block), required=required
    )


def _overturning(block: Block, start: Sheet) -> Check:
    def rate(vertical: list[Force]) -> Check:
        block.eccentricity(sheet := start.branch(), vertical, OWN_FACTORS, 57)
        required = block.wall.safety("overturning_safety")
        return sheet.compare(OVERTURNING, "M_o", "M_r", case="asd", required=required)

    return _worst_of(map(rate, block.placements(start)))


def _length_note(block: Block) -> str:
    lengths = {level.layer.length for level in block.wall.levels}
    if block.backing.note or len(lengths) == 1 or block.sheet["L"] != min(lengths):
        return block.backing.note
    return f"The block is as long as the shortest layer, {block.sheet.show('L')}."


def _eccentricity(block: Block, factored: Sheet, case: str) -> Check:
    settings = block.wall.settings
    trials = []
    for vertical in block.placements(factored):
        trials.append(factored.branch())
        block.eccentricity(trials[-1], vertical, OWN_FACTORS, 57)
    sheet = max(trials, key=lambda trial: trial["e"])
    if sheet["V"] <= 0:
        return sheet.refuse(ECCENTRICITY, "The thrust lifts the block.", "V", case=case)
    on_rock = block.wall.is_on_rock
    sheet.given(k_e=settings.eccentricity_rock if on_rock else settings.eccentricity_soil)
    limit = "eccentricity_rock" if on_rock else "eccentricity_soil"
    if block.wall.is_shaken:
        formula = "e_max = (1 / 3 + (0.4 - 1 / 3) * gamma_LS) * L"
        sheet.calc("Eccentricity limit", formula, "AASHTO LRFD 11.6.5.1")
    else:
        sheet.calc("Eccentricity limit", "e_max = k_e * L", block.wall.basis.sources[limit])
    warn = settings.eccentricity_warning_rock if on_rock else settings.eccentricity_warning_soil
    cautions = []
    if sheet["e"] >= sheet["L"] / 2:
        cautions.append(_OUTSIDE)
    elif (
        warn < sheet["k_e"] and sheet["e"] > warn * sheet["L"] * SLACK and not block.wall.is_extreme
    ):
        cautions.append(f"It is past {warn:g} L, the stricter limit in the text of GEC 011.")
    return sheet.compare(ECCENTRICITY, "e", "e_max", case=case, cautions=cautions)


def _bearing_checks(
    block: Block, cases: dict[str, Sheet], service: Sheet | None
) -> Iterator[Check]:
    wall = block.wall
    loaded = {case: _trials(block, s, OWN_FACTORS, block.traffic) for case, s in cases.items()}
    if "strength_min" in loaded and wall.settings.bearing_width == "maximum":
        for low, high in zip(loaded["strength_min"], loaded["strength_max"], strict=True):
            if "sigma_v" in low.values and "sigma_v" in high.values:
                low.adopt(high, "B")
                low.calc("Bearing pressure", "sigma_v = V / B", "GEC 011 Example C3")
    checks = {case: _bearing(wall, trials, BEARING, case) for case, trials in loaded.items()}
    yield from checks.values()
    service = service and _highest(_trials(block, service, UNFACTORED, block.traffic))
    # Under allowable stress it would only repeat the pressure above, unless it has a limit.
    is_limited = wall.foundation.reported and wall.foundation.reported.service
    if service and (is_limited or not wall.is_asd):
        yield _service_bearing(wall, service)
    # Traffic on the block widens the effective base, which can help more than its weight harms.
    for case, sheet in cases.items() if block.traffic else ():
        unloaded = _trials(block, sheet, OWN_FACTORS, [])
        check = _bearing(wall, unloaded, UNLOADED, case)
        if check.margin * SLACK < checks[case].margin:
            yield check
        loaded[case] += unloaded
    if any(stratum.short_term_strength for stratum in wall.foundation.strata):
        for case, trials in loaded.items():
            yield _worst_of(_squeeze(wall, trial, case) for trial in trials)
    if service and "sigma_v" in service.values:
        yield from settlement_checks(wall, service)


def _trials(block: Block, start: Sheet, factors: Factors, traffic: list[Force]) -> list[Sheet]:
    """The base pressure under each placement of loads. One that overturns has no sigma_v."""
    trials = []
    for vertical in block.placements(start):
        sheet = start.branch()
        block.eccentricity(sheet, vertical + traffic, factors, 46)
        width = sheet.calc("Effective width", "B = L - 2 * e", "GEC 011 Eq. 48")
        if width > 1e-9 and sheet["V"] > 0:
            sheet.calc("Bearing pressure", "sigma_v = V / B", "GEC 011 Eq. 48")
        trials.append(sheet)
    return trials


def _highest(trials: list[Sheet]) -> Sheet:
    return max(trials, key=lambda trial: trial.values.get("sigma_v", float("inf")))


def _worst_of(checks: Iterable[Check]) -> Check:
    return min(checks, key=attrgetter("rank"))


def _pressure_check(
    sheet: Sheet,
    kind: CheckKind,
    limit: str | None,
    case: str,
    cautions: Sequence[str] = (),
    required: float | None = None,
) -> Check:
    note = f"On an effective width of {sheet.show('B')}."
    check = sheet.compare(
        kind, "sigma_v", limit, case=case, note=note, cautions=cautions, required=required
    )
    check.effective_width = LENGTH.from_engine(sheet["B"], sheet.book.system)
    return check


def _bearing(wall: Wall, trials: list[Sheet], kind: CheckKind, case: str) -> Check:
    def rate(sheet: Sheet) -> Check:
        if "sigma_v" not in sheet.values:
            return sheet.refuse(kind, _OUTSIDE, "B", case=case)
        if wall.is_shaken and wall.settings.seismic_bearing_width == "full":
            whole = sheet.branch()
            whole.calc("Width that resists", "B = L", "GEC 011 6.1.1, step 11")
            cautions = bearing.factored_resistance(whole, wall.foundation)
            sheet.adopt(whole, "q_R")
        else:
            cautions = bearing.factored_resistance(sheet, wall.foundation)
        return _pressure_check(sheet, kind, "q_R", case, cautions, wall.safety("bearing_safety"))

    check = _worst_of(map(rate, trials))
    # Beyond the table the resistance is only an upper bound: it can fail a wall, not pass one.
    if check.status != "fail" and (reason := bearing.why_not_calculable(wall.foundation)):
        check = _pressure_check(_highest(trials), kind, None, case)
        check.status, check.note = "not_checked", reason
    return check


def _service_bearing(wall: Wall, sheet: Sheet) -> Check:
    if "sigma_v" not in sheet.values:
        return sheet.refuse(BEARING, _OUTSIDE, "B", case="service")
    report = wall.foundation.reported
    if report and report.service:
        sheet.given(q_g=report.service)
        return _pressure_check(sheet, BEARING, "q_g", "service")
    return _pressure_check(sheet, BEARING, None, "service")


def _squeeze(wall: Wall, sheet: Sheet, case: str) -> Check:
    if "sigma_v" not in sheet.values:
        return sheet.refuse(SQUEEZE, _OUTSIDE, "B", case=case)
    bearing.squeeze_limit(sheet, wall.foundation)
    return _pressure_check(sheet, SQUEEZE, "q_sq", case)
