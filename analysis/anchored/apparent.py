"""The apparent earth pressure on an anchored wall: its total, and its shape."""

import math
from typing import NamedTuple

from analysis.retaining.diagram import Band
from analysis.retaining.piling.loading import Loading, force_of

_SOURCE = "AASHTO LRFD 3.11.5.7, second-hand"
_CALTRANS = "Caltrans examples, A3"
# Stability numbers: clay is stiff below the second, and soft above the first.
_SOFT, _STIFF = 4, 6


class _Total(NamedTuple):
    symbol: str
    # Whether its pressure stays at its peak down to the base.
    is_soft: bool = False


def apparent_bands(loading: Loading, highest: float, lowest: float) -> list[Band]:
    """For anchors between two depths."""
    sheet, diagram, state = loading.sheet, loading.diagram, loading.state
    sheet.given(z_hi=highest, z_lo=lowest)
    title = "Thrust in the earthquake" if state.is_shaken else "Active thrust"
    sheet.calc(title, f"P_A = {force_of(loading.thrust.soil)}", _CALTRANS)
    totals = [_Total("P_A")] if state.is_shaken else [*_in_any_soil(loading), *_in_clay(loading)]
    names = [each.symbol for each in totals]
    text = f"max({', '.join(names)})" if names[1:] else names[0]
    sheet.calc("Total apparent load", f"P_ap = {text}", _CALTRANS)
    top = diagram.depth_of(diagram.datum)
    if max(totals, key=lambda each: sheet[each.symbol]).is_soft:
        sheet.calc("Depth at which it reaches its peak", "z_r = h / 4", _SOURCE)
        sheet.calc("Peak apparent pressure", "p_ap = P_ap / (h - z_r / 2)", _SOURCE)
        pieces = [("top", (top, "z_r"), ("0", "p_ap")), ("rest", ("z_r", "h"), ("p_ap", "p_ap"))]
    else:
        sheet.calc("Depth at which it reaches its peak", "z_r = 2 * z_hi / 3", _SOURCE)
        sheet.calc("Depth at which it falls off", "z_d = h - 2 * (h - z_lo) / 3", _SOURCE)
        formula = "p_ap = P_ap / (h - z_hi / 3 - (h - z_lo) / 3)"
        sheet.calc("Peak apparent pressure", formula, _SOURCE)
        pieces = [("top", (top, "z_r"), ("0", "p_ap")), ("middle", ("z_r", "z_d"), ("p_ap",) * 2)]
        pieces.append(("foot", ("z_d", "h"), ("p_ap", "0")))
    return [
        diagram.band(f"the apparent load's {name}", "AP", depths, texts)
        for name, depths, texts in pieces
    ]


def _in_any_soil(loading: Loading) -> list[_Total]:
    sheet, site = loading.sheet, loading.state.site
    sheet.given(k_ap=site.settings.apparent_ratio)
    sheet.calc("Apparent load from the active thrust", "P_sd = k_ap * P_A", _CALTRANS)
    factor = site.settings.global_factor
    title = f"Load that holds the cut with a factor of safety of {factor:g}"
    loading.thrust.wedge("P_le", title, site.front, 0.0, factor)
    return [_Total("P_sd"), _Total("P_le")]


def _in_clay(loading: Loading) -> list[_Total]:
    """Where it makes up half the cut or more. Water is added apart, so stresses are effective."""
    sheet, site = loading.sheet, loading.state.site
    slabs = [each for each in loading.thrust.slabs if each.top > site.front + 1e-9]
    clays = [each for each in slabs if not each.layer.friction_angle]
    if 2 * sum(each.top - each.bottom for each in clays) < loading.base * (1 - 1e-9):
        return []
    thick = {each.k: f"({each.depths[1]} - {each.depths[0]})" for each in slabs}
    weight = " + ".join(f"gamma_l{k} * {text}" for k, text in thick.items())
    sheet.calc("Total stress at the base", f"sigma_c = {weight}")
    strengths = " + ".join(f"c_l{each.k} * {thick[each.k]}" for each in clays)
    heights = " + ".join(thick[each.k] for each in clays)
    sheet.calc("Mean strength of the clay", f"c_m = ({strengths}) / ({heights})")
    number = sheet.calc("Stability number", "N_s = sigma_c / c_m", _SOURCE)
    stress, totals = slabs[-1].stresses[1], []
    if number < _STIFF:
        sheet.given(k_cl=site.settings.stiff_clay_ratio)
        formula = f"P_sc = k_cl * {stress} * (h - z_hi / 3 - (h - z_lo) / 3)"
        sheet.calc("Apparent load in stiff clay", formula, _SOURCE)
        sheet.rest_on("P_sc", "N_s")
        totals.append(_Total("P_sc"))
    if number > _SOFT:
        formula = f"K_sc = max(1 - 4 / N_s{_deep_term(loading)}, 0.25)"
        sheet.calc("Coefficient in soft clay", formula, _SOURCE)
        sheet.calc("Apparent load in soft clay", f"P_wc = 0.875 * K_sc * {stress} * h", _SOURCE)
        totals.append(_Total("P_wc", is_soft=True))
    return totals


def _deep_term(loading: Loading) -> str:
    """Henkel's, for a failure through soft clay below the cut, as deep as the wall is high."""
    sheet, base = loading.sheet, loading.state.site.front
    limit, strength, bottom = sheet["sigma_c"] / 5.14, math.inf, base
    for layer in loading.state.in_front:
        if not layer.friction_angle and layer.cohesion < limit and layer.top > base - loading.base:
            strength, bottom = min(strength, layer.cohesion), min(bottom, layer.bottom)
    if bottom == base:
        return ""
    sheet.given(c_ub=strength, d_fl=min(base - bottom, loading.base))
    return " + 2.83 * d_fl / h * (1 - 5.14 * c_ub / sigma_c)"
