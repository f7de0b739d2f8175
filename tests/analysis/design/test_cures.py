import json

import pytest

from analysis import load_section
from analysis.design.cures import Cures, cures_for
from analysis.mse.design.pad import lower_pad, room_below
from tests.analysis.design.walls import ROCK, TIED, failing, firm_wall, loaded, with_layer
from tests.sections import DEPTHS, GEOGRID, SAND, changed, example, geogrid_wall, layers


def test_short_layers_grow_to_seven_tenths_of_the_height(no_slips):
    wall = firm_wall(layers=layers("strip", 13, count=4), vendor_results=[{"id": "sliding"}])
    found = cures_for(*loaded(wall))
    (cure,) = found.cures
    assert cure.text == "Lengthen layers 1–10 from 13 ft to 14 ft."
    assert (cure.checks, cure.status, cure.remaining) == (["length"], "pass", [])
    assert cure.added == pytest.approx(1 / 13)
    assert "vendor_results" not in cure.section
    assert Cures.from_dict(json.loads(json.dumps(found.to_dict()))) == found


def test_a_weak_layer_gets_a_strip_a_grade_or_a_neighbour(no_slips):
    products = {"strip": TIED, "thick": TIED | {"thickness": 0.25}}
    wall = with_layer(firm_wall(products=products, layers=layers("strip", 24, count=3)), 8, count=1)
    assert failing(wall) == {("rupture", 9), ("connection", 9)}
    cures = cures_for(*loaded(wall)).cures
    assert {cure.text for cure in cures} >= {
        "Use 2 strips per panel instead of 1 in layer 9.",
        "Use “thick” instead of “strip” in layer 9.",
    }
    assert any(cure.text.startswith("Add ") for cure in cures)
    assert [cure.added for cure in cures] == sorted(cure.added for cure in cures)
    assert not any(failing(cure.section) for cure in cures)


def test_a_deeper_pad_makes_a_taller_wall_with_layers_to_match(no_slips):
    wall = firm_wall(geometry={"frost_depth": 5}, groundwater={"depth": 8})
    (cure,) = cures_for(*loaded(wall)).cures
    section = cure.section
    assert section["geometry"] == {"height": 23, "embedment": 5, "frost_depth": 5}
    assert section["groundwater"] == {"depth": 5}
    # 0.7 × 23 ft is 16.1 ft.
    assert [(row["depth"], row["length"]) for row in section["layers"]] == [
        (depth, 16.5) for depth in (*DEPTHS, 21)
    ]
    assert cure.status == "pass"


def test_a_pad_goes_down_past_fixed_ground_and_water():
    wall = firm_wall(
        soils={"foundation": [SAND | {"thickness": 4}, ROCK]},
        flood={"level": 6},
        global_stability={"surface": {"circle": {"x": 0, "y": 30, "radius": 35}}},
    )
    lower = lower_pad(wall, "", 1.5)
    assert lower["soils"]["foundation"][0]["thickness"] == 2.5
    assert lower["flood"]["level"] == 7.5
    assert lower["global_stability"]["surface"]["circle"]["y"] == 31.5
    assert 3.5 < room_below(load_section(wall), "") < 4
    assert room_below(load_section(example("shored")), "") == 0


def test_two_faults_get_a_combination_and_the_fill_is_left_uncured(no_slips):
    wall = firm_wall(
        layers=layers("strip", 13, [depth for depth in DEPTHS if depth != 9], count=4),
        soils={"reinforced": {"friction_angle": 42}},
    )
    found = cures_for(*loaded(wall))
    best = found.cures[0]
    assert set(best.checks) == {"length", "spacing"}
    assert [(row["depth"], row["length"]) for row in best.section["layers"]] == [
        (depth, 14) for depth in DEPTHS
    ]
    assert (best.status, best.remaining) == ("fail", ["Friction angle of the fill"])
    (sentence,) = found.uncured
    assert "property of the fill" in sentence


def test_a_cure_must_hold_for_the_owner_too(no_slips):
    section, basis = loaded(firm_wall())
    owners_basis = basis.overlay("owner", "The owner's", length_over_height=0.9)
    (cure,) = cures_for(section, basis, owners=lambda each: (each, owners_basis)).cures
    assert cure.text == "Lengthen layers 1–10 from 16 ft to 18 ft."


def test_a_failing_slip_surface_is_cured_by_one_more_strip():
    # Example C1 as the Simplified Method has it differs by that strip alone, and holds.
    found = cures_for(*loaded(example("c1-coherent-gravity")))
    cure = next(each for each in found.cures if each.text.startswith("Use 3 strips"))
    assert cure.checks == ["compound"]
    assert cure.added == pytest.approx(1 / 26)
    assert cure.section["layers"] == example("c1-simplified")["layers"]


def test_added_layers_lie_in_the_joints_and_are_the_fewest(no_slips):
    strong = GEOGRID | {"ultimate_strength": 40_000}
    depths = [depth for depth in DEPTHS if depth not in (7, 9)]
    wall = geogrid_wall(
        facing={"height": 0.667}, products={"grid": strong}, layers=layers("grid", 16, depths)
    )
    (cure,) = cures_for(*loaded(wall)).cures
    assert cure.text == "Add layers 7 and 9 ft below the top, 16 ft long, with “grid”."


def test_a_slope_has_no_cures():
    found = cures_for(*loaded(example("slope-acads-1a")))
    assert not found.cures
    assert "not available for this type of section" in found.uncured[0]


def test_a_cure_that_changes_the_method_says_so(no_slips):
    wall = example("shored")
    short = changed(wall, layers=[row | {"length": 7} for row in wall["layers"]])
    cautions = " ".join(cures_for(*loaded(short)).cures[0].cautions)
    assert "the wall has no check of" in cautions
    assert "The shoring is taken to be permanent" in cautions
