"""Against a mail server on loopback."""

from datetime import timedelta
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller
from django.utils import timezone

from scripts.services import HOST, free_port
from tests.reviews import work
from walls import housekeeping, jobs, reviews, submittals, teams
from walls.models import Mail, User


class Inbox:
    def __init__(self):
        self.messages = []

    async def handle_DATA(self, server, session, envelope):
        self.messages.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    def new(self):
        work()
        self.last, self.messages = self.messages, []
        return sorted((each["To"].partition("@")[0], each["Subject"]) for each in self.last)


@pytest.fixture
def inbox(agency, settings):
    settings.SENDS_MAIL, settings.SITE_URL = True, "https://walls.example.org"
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = HOST, free_port()
    for user in User.objects.all():
        User.objects.filter(pk=user.pk).update(email=f"{user}@example.org")
    server = Controller(inbox := Inbox(), HOST, settings.EMAIL_PORT, server_hostname="localhost")
    server.start()
    yield inbox
    server.stop()


def test_each_step_is_told_to_those_whom_it_concerns(agency, inbox):
    revision = agency.received(title="Wall 3\nBcc: x@example.org")
    name, due = "Wall 3 Bcc: x@example.org, revision 1,", f"due on {revision.due_on}"
    assert inbox.new() == [("admin", f"{name} was received, and is {due}")]
    assert f"https://walls.example.org/revisions/{revision.pk}/" in inbox.last[0].get_content()
    assert inbox.last[0]["Bcc"] is None
    for _ in range(2):
        submittals.change_submittal(revision.submittal, agency.admin, None, reviewer="reviewer")
    assert inbox.new() == [("reviewer", f"{name} was assigned to you by admin, and is {due}")]
    reviews.issue(revision, agency.admin, "rejected")
    decided = f"{name} has its decision: rejected"
    assert inbox.new() == [("reviewer", decided), ("vendor", decided)]


def test_a_due_date_is_told_once_as_it_nears_and_once_when_it_has_passed(agency, inbox):
    revision, today = agency.received(), timezone.localdate()
    submittals.to_review(revision, agency.reviewer)
    inbox.new()
    for days, words in ((3, ""), (2, "is due on"), (-1, "is overdue. It was due on")):
        due = today + timedelta(days)
        type(revision).objects.update(due_on=due)
        for expected in ([("reviewer", f"{revision}, {words} {due}")] * bool(words), []):
            housekeeping.keep_house()
            assert inbox.new() == expected


def test_a_former_member_gets_no_mail(agency, inbox):
    revision = agency.received()
    inbox.new()
    reviews.issue(revision, agency.admin, "rejected")
    teams.remove(agency.vendor.memberships.get(), agency.admin)
    assert inbox.new() == []


def test_mail_outlasts_a_server_that_is_down(agency, inbox, settings):
    port, settings.EMAIL_PORT = settings.EMAIL_PORT, free_port()
    agency.received()
    for _ in range(2):
        assert Mail.objects.get().status == "queued"
        Mail.objects.update(not_before=None)
        work()
    assert "The mail server did not take it" in Mail.objects.get(status="failed").error
    settings.EMAIL_PORT = port
    jobs.retry(Mail.objects.get())
    assert [person for person, _ in inbox.new()] == ["admin"]


def test_with_no_server_nothing_is_queued(agency):
    User.objects.update(email="someone@example.org")
    agency.received()
    assert not Mail.objects.exists()
