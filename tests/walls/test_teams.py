from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from tests.reviews import SOUND
from tests.sections import changed
from walls import accounts, projects, submittals, teams, worklist
from walls.editing import ConflictError, RefusedError
from walls.models import Invitation


def test_an_invitation_works_once_and_is_kept_only_as_a_hash(agency):
    invitation, token = teams.invite(agency.team, agency.admin, "viewer")
    assert token not in str(Invitation.objects.values().get())
    teams.join(teams.invitation_with(token), accounts.new_account("one"))
    assert teams.invitation_with(token) is None
    with pytest.raises(RefusedError, match="used"):
        teams.join(invitation, accounts.new_account("two"))


def test_an_invitation_ends_with_its_week_or_its_authors_rights(agency):
    _, old = teams.invite(agency.team, agency.admin, "admin")
    Invitation.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert teams.invitation_with(old) is None
    _, own = teams.invite(agency.team, agency.admin, "admin")
    teams.change_role(agency.reviewer.memberships.get(), agency.admin, "admin", 1)
    teams.remove(agency.admin.memberships.get(), agency.reviewer)
    assert teams.invitation_with(own) is None


def test_a_team_keeps_one_admin(agency):
    with pytest.raises(RefusedError, match="one admin"):
        teams.change_role(agency.admin.memberships.get(), agency.admin, "viewer", 1)
    with pytest.raises(RefusedError, match="one admin"):
        teams.remove(agency.admin.memberships.get(), agency.admin)
    assert agency.admin.memberships.get().role == "admin"


def test_an_admin_cannot_take_over_an_account_of_another_team(agency, outsider):
    member = teams.join(teams.invite(agency.team, agency.admin, "viewer")[0], outsider)
    with pytest.raises(PermissionDenied, match="beyond your teams"):
        teams.password_link(member, agency.admin)


def test_a_change_is_recorded_and_never_overwritten_unseen(agency):
    read = agency.project.edition
    projects.change_project(agency.project, agency.reviewer, read, location="Mile 4")
    event = agency.project.events.first()
    assert (event.author, event.details) == ("reviewer", ["Location: none → Mile 4"])
    with pytest.raises(ConflictError, match="reviewer changed this"):
        projects.change_project(agency.project, agency.admin, read, location="Mile 5")


def test_the_queue_says_what_is_due_what_fails_and_who_has_it(agency):
    agency.draft(title="Unsent")
    weak = changed(SOUND, products={"strip": {"yield_strength": 30}})
    submittals.to_review(agency.received(weak, SOUND, title="Weak"), agency.reviewer)
    today = timezone.localdate()
    dates = {"received_on": today - timedelta(days=9), "due_on": today - timedelta(days=1)}
    submittals.change_revision(agency.received(title="Late"), agency.admin, None, **dates)

    def titles(*filters):
        return [each.submittal.title for each in worklist.queue(agency.reviewer, *filters)]

    queue = worklist.tallied(worklist.queue(agency.reviewer))
    rows = [(each.waits_on, each.tally["failing"], each.tally["passing"]) for each in queue]
    assert rows == [("a reviewer", 0, 0), ("reviewer", 1, 1), ("First Walls", 0, 0)]
    views = ("overdue", "failing", "mine", "vendor")
    assert [titles(view) for view in views] == [["Late"], ["Weak"], ["Weak"], ["Unsent"]]
    assert titles("all", "route STATION") == titles("all", "", "in_review") == ["Weak"]
