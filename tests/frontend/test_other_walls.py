"""Walls other than MSE, in the browser's pages."""

import pytest

from analysis.registry import wall_titles
from analysis.review.checklist import built_in_templates
from tests.analysis.retaining.walls import wall
from tests.documents import Page
from tests.reviews import SOUND
from tests.sections import example
from walls import checklists, sections, submittals

pytestmark = pytest.mark.one_database


def test_a_new_section_offers_a_blank_form_of_every_type(client, owner, project):
    client.force_login(owner)
    address = f"/projects/{project.pk}/sections/new/"
    for key, title in wall_titles().items():
        page = client.get(address, {"type": key, "wall": "North"}).text
        assert f'aria-current="page">{title}<' in page
        assert f'name="type" value="{key}"' in page
        assert "wall=North" in page
    assert client.get(address, {"type": "counterfort"}).status_code == 404


def test_a_submittal_takes_the_checklist_of_its_first_section(agency):
    revision = agency.draft(wall("anchored"), SOUND)
    revision.refresh_from_db()
    assert revision.load() == built_in_templates()["anchored"]


def test_a_checklist_with_an_answer_stays(agency):
    revision = submittals.submit(agency.draft(SOUND), agency.vendor)
    checklists.answer_item(revision, agency.reviewer, "I.3", 0, answer="yes")
    revision.sections.update(withdrawn=True)
    sections.add_section(revision, sections.load_for(agency.team, wall("gravity")), agency.reviewer)
    revision.refresh_from_db()
    assert revision.load() == built_in_templates()["gec11-table-23"]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("gabions", ["Sliding at a joint", "Course 2"]),
        ("soil-nails", ["Tension along the rows", "Punching of the final facing"]),
        ("soldier-piles", ["Moment in one pile (lb·ft), strength", "Broms' resistance"]),
    ],
)
def test_a_result_shows_its_own_parts(client, owner, project, name, words):
    run = sections.add_section(project, sections.load_for(project.team, example(name)), owner)
    sections.perform(run.pk)
    client.force_login(owner)
    text = Page(client.get(f"/runs/{run.pk}/")).text
    assert [each for each in ["Every check passes", *words] if each not in text] == []


def test_a_walls_page_offers_only_what_its_type_has(client, agency):
    revision = agency.received(wall("gravity"))
    client.force_login(agency.reviewer)
    text = Page(client.get(f"/walls/{revision.walls.get().pk}/")).text
    assert "not checked along a profile" in text
    assert "None are worked out for this type" in text
    assert "Profile (none yet)" not in text
