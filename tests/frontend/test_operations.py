"""The admins' page, and the routes for monitors."""

import re

import pytest

from analysis import load_section
from frontend.shared import password_path
from tests.documents import Page
from tests.reviews import SOUND
from walls import accounts, jobs, projects, sections, teams, workers
from walls.models import Run
from walls.outages import OutageError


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
    assert (
        client.get("/healthz", headers={"Host": "192.0.2.1"}).status_code,
        ready.status_code,
    ) == (200, 503)
    assert [part for part, is_up in ready.json().items() if not is_up] == [
        "reports_worker",
        "studies_worker",
    ]


def test_a_disabled_account_has_no_way_in(api, signed_in, owner):
    accounts.set_active(owner, False)
    accounts.set_active(owner, True)
    assert (api("projects/").status_code, signed_in.get("/").status_code) == (401, 302)


@pytest.mark.parametrize("how", ["disabled", "removed"])
def test_a_former_admin_cannot_come_back_by_a_link(agency, client, how):
    admin, member = agency.admin, agency.viewer.memberships.get()
    teams.change_role(agency.reviewer.memberships.get(), admin, "admin", None)
    _, invitation = teams.invite(agency.team, admin, "admin")
    link = password_path(teams.password_link(member, admin))
    assert client.get(link).status_code == 302
    if how == "disabled":
        accounts.set_active(admin, False)
    else:
        teams.remove(admin.memberships.get(), agency.reviewer)
    assert (teams.invitation_with(invitation), client.get(link).status_code) == (None, 200)


def test_a_request_under_way_does_not_undo_a_disabling(signed_in, owner, monkeypatch):
    def disable(form):
        type(owner).objects.update(is_active=False)

    monkeypatch.setattr("frontend.pages.accounts.ProfileForm.clean", disable)
    signed_in.post("/account/", {"action": "profile", "first_name": "Ana"})
    owner.refresh_from_db()
    assert (owner.first_name, owner.is_active) == ("Ana", False)


def test_a_job_that_waits_out_an_outage_says_so_and_can_be_hastened(signed_in, api, queued_run):
    def meet_outage(run):
        raise OutageError("The file store is unavailable.")

    jobs.perform(Run, queued_run.pk, meet_outage)
    for path in ("/operations/", f"/runs/{queued_run.pk}/"):
        assert re.search("store is unavailable.* tried again at", Page(signed_in.get(path)).text)
    assert "store is unavailable" in api(f"runs/{queued_run.pk}/report.pdf").json()["error"]
    signed_in.post("/operations/", {"job": "all"})
    assert jobs.next_in("checks") == (Run, queued_run.pk)
