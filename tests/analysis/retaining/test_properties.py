"""What must hold for a wall of any type, tried on seeded random ones."""

import json
from functools import cache

import pytest
from pytest import approx

from analysis import check_section, load_section
from analysis.engine import outline_of
from analysis.registry import WALL_TYPES
from analysis.results import Result
from tests.analysis.retaining.walls import TYPES, random_wall, wall
from tests.analysis.test_working import SIZES, recalculated
from tests.sections import changed
from tests.thoroughness import many

QUICK = ("criteria", "external", "internal")
each_wall = pytest.mark.parametrize("seed", range(many(30, 120)))


def checked(data, system="US", groups=QUICK, trace=False):
    return check_section(load_section(data).in_units(system), groups=groups, trace=trace)


@cache
def result_of(seed, system="US"):
    return checked(random_wall(seed), system, trace=True)


def margins(result, *ids):
    return {
        (check.id, check.case, check.layer): check.margin
        for check in result.checks
        if check.id in ids and check.status != "not_checked"
    }


@each_wall
def test_si_gives_the_same_as_us(seed):
    us, si = result_of(seed), result_of(seed, "SI")
    assert [(c.id, c.case, c.layer, c.status) for c in si.checks] == [
        (c.id, c.case, c.layer, c.status) for c in us.checks
    ]
    assert [c.ratio or 0 for c in si.checks] == approx([c.ratio or 0 for c in us.checks], rel=1e-5)


@pytest.mark.parametrize("seed", range(18))
def test_every_step_recalculates_from_its_printed_numbers(seed):
    for step in result_of(seed, "SI" if seed // 6 == 1 else "US").working:
        if step.numbers:
            value, leeway = recalculated(step.numbers)
            assert abs(value - step.value * SIZES.get(step.unit, 1)) <= leeway + 1e-9, str(step)


@each_wall
def test_every_check_is_known_and_points_at_its_steps(seed):
    result, data = result_of(seed), random_wall(seed)
    known = {*WALL_TYPES[data["type"]].check_ids, "assumption", "unusual_input", "combination"}
    assert {check.id for check in result.checks} <= known
    drawn = {member.layer for member in outline_of(load_section(data)).members}
    assert {check.layer for check in result.checks} <= {None, *drawn}
    for check in result.checks:
        for index, value in (
            (check.demand_step, check.demand),
            (check.capacity_step, check.capacity),
        ):
            assert index is None or result.working[index].value == approx(value)


@pytest.mark.parametrize("seed", range(6))
def test_a_result_survives_json(seed):
    result = result_of(seed)
    assert Result.from_dict(json.loads(json.dumps(result.to_dict(step_text=False)))) == result


@each_wall
def test_more_traffic_never_helps(seed):
    data = random_wall(seed)
    ids = ("sliding", "course_sliding", "stem_shear", "pile_lateral", "penetration", "bar")
    ids += ("lagging", "heave", "facing", "course_overturning", "tendon", "bond")
    before = margins(result_of(seed), *ids)
    after = margins(checked(changed(data, loads={"traffic": 600})), *ids)
    assert before
    assert all(after[key] <= margin * (1 + 1e-6) for key, margin in before.items() if key in after)


@each_wall
def test_a_stronger_earthquake_never_helps(seed):
    ids = ("sliding", "course_sliding", "stem_shear", "pile_lateral", "penetration", "bar")
    mild, strong = (
        margins(checked(changed(random_wall(seed), seismic={"kh": kh})), *ids, "tendon")
        for kh in (0.08, 0.16)
    )
    assert any(case == "seismic" for _, case, _ in mild)
    assert all(strong.get(key, 0) <= margin * (1 + 1e-6) for key, margin in mild.items())


@pytest.mark.parametrize("type", TYPES)
def test_splitting_a_stratum_changes_nothing(type):
    whole = wall(type, seismic={"kh": 0.15}, geometry={"backslope": {"angle": 20, "height": 6}})
    sand = whole["soils"]["retained"]
    soils = {"foundation": [sand | {"thickness": 60}, sand]}
    if type in ("embedded", "anchored", "soil_nail"):
        soils["upper"] = [sand | {"thickness": 7}]
    one, two = (
        [check.ratio or 0 for check in checked(each).checks if check.group != "criteria"]
        for each in (whole, changed(whole, soils=soils))
    )
    assert two == approx(one, rel=1e-4)


@pytest.mark.parametrize("type", TYPES)
def test_a_slope_that_cannot_stand_fails_the_wall(type):
    data = wall(type, geometry={"backslope": {"angle": 25}}, seismic={"kh": 0.3})
    assert "seismic_thrust" in {
        check.id for check in checked(data).checks if check.status == "fail"
    }


@pytest.mark.parametrize("type", TYPES)
def test_site_class_f_is_never_passed(type):
    result = checked(wall(type, seismic={"pga": 0.01, "s1": 0.01, "site_class": "F"}))
    gaps = {check.group for check in result.checks if "class F" in check.note}
    assert (gaps, result.status != "pass") == ({"external", "internal"}, True)
