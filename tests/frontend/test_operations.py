"""The admins' page, and the routes for monitors."""

import pytest

from analysis import load_section
from tests.documents import Page
from tests.reviews import SOUND
from walls import accounts, jobs, projects, sections, workers
from walls.models import Run


def crash(user, name):
    project = projects.create_project(user, "Theirs")
    run = sections.add_section(project, load_section(SOUND | {"name": name}), user)
    jobs.perform(Run, run.pk, lambda run: 1 / 0)
    return run


@pytest.fixture
def failed(owner, outsider):
    return crash(owner, "Ours"), crash(outsider, "Secret")


def statuses(runs):
    return [Run.objects.get(pk=run.pk).status for run in runs]


def test_an_admin_sees_and_retries_its_own_teams_failures(signed_in, failed):
    text = Page(signed_in.get("/operations/")).text
    assert f"Check {failed[0].pk}: Ours owner" in text
    assert "outsider" not in text
    signed_in.post("/operations/", {"job": f"Run {failed[1].pk}"})
    assert statuses(failed) == ["failed", "failed"]
    signed_in.post("/operations/", {"job": "all"})
    assert statuses(failed) == ["queued", "failed"]


def test_an_operator_sees_every_teams_failures_but_not_their_sections(client, failed):
    operator = accounts.new_account("operator")
    type(operator).objects.filter(pk=operator.pk).update(is_superuser=True)
    client.force_login(operator)
    workers.pulse("checks")
    text = Page(client.post("/operations/", {"job": f"Run {failed[0].pk}"}, follow=True)).text
    assert statuses(failed) == ["queued", "failed"]
    assert f"1 alive {workers.own_name()}: idle 01" in text
    assert (f"Check {failed[1].pk} outsider" in text, "Secret" in text) == (True, False)


def test_a_failure_that_a_newer_version_has_replaced_is_not_listed(signed_in, failed, owner):
    sections.revise_section(failed[0].version.section, load_section(SOUND), owner)
    assert "Failed jobs None." in Page(signed_in.get("/operations/")).text


def test_it_is_healthy_with_no_worker_but_not_ready(client, db):
    workers.pulse("checks")
    ready = client.get("/readyz")
    assert (client.get("/healthz").status_code, ready.status_code) == (200, 503)
    assert [part for part, is_up in ready.json().items() if not is_up] == [
        "reports_worker",
        "studies_worker",
    ]


def test_a_disabled_account_has_no_way_in(api, signed_in, owner):
    accounts.set_active(owner, False)
    accounts.set_active(owner, True)
    assert (api("projects/").status_code, signed_in.get("/").status_code) == (401, 302)
