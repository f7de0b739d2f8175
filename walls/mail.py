"""Telling people by e-mail of an arrival, an assignment, a decision and a due date."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from walls import access, jobs
from walls.models import Mail, Revision, Role, User
from walls.outages import OutageError

NOTICE = timedelta(days=2)


def tell_of_arrival(revision: Revision, sender: User) -> None:
    news = f"was received, and is due on {revision.due_on}"
    _tell(_responsible(revision).exclude(pk=sender.pk), revision, "arrival", news)


def tell_of_assignment(revision: Revision, assigner: User) -> None:
    submittal = revision.submittal
    reviewer = User.objects.filter(username=submittal.reviewer).exclude(pk=assigner.pk)
    due = (
        f", and is due on {revision.due_on}" if revision.is_with_agency and revision.due_on else ""
    )
    news = f"was assigned to you by {assigner}{due}"
    _tell(reviewer, revision, f"assignment {submittal.edition}", news)


def tell_of_decision(revision: Revision, issuer: User) -> None:
    vendors = User.objects.filter(memberships__vendor=revision.submittal.vendor)
    news = f"has its decision: {revision.get_status_display().lower()}"
    for people in (vendors, _responsible(revision)):
        _tell(people.exclude(pk=issuer.pk), revision, "decision", news)


def remind() -> None:
    """Once as a review comes due, and once when it is overdue. A new date starts that again."""
    today, with_agency = timezone.localdate(), (Revision.Status.RECEIVED, Revision.Status.IN_REVIEW)
    due = Revision.objects.filter(status__in=with_agency, due_on__lte=today + NOTICE)
    for revision in due.select_related("submittal__project") if settings.SENDS_MAIL else ():
        stands = "is overdue. It was due on" if revision.is_overdue else "is due on"
        news = f"{stands} {revision.due_on}"
        _tell(_responsible(revision), revision, news, news)


def _responsible(revision: Revision) -> QuerySet[User]:
    """Its reviewer, or the team's admins if it has none who is still there."""
    team, active = revision.owning_team_id, User.objects.filter(is_active=True)
    editors = active.filter(memberships__team=team, memberships__role__in=access.EDITORS)
    reviewer = editors.filter(username=revision.submittal.reviewer)
    admins = active.filter(memberships__team=team, memberships__role=Role.ADMIN)
    return reviewer if reviewer.exists() else admins


def _tell(people: QuerySet[User], revision: Revision, occasion: str, news: str) -> None:
    if not settings.SENDS_MAIL:
        return
    told = revision.mails.filter(occasion=occasion).values("recipient")
    for person in people.filter(is_active=True).exclude(email="").exclude(pk__in=told):
        with transaction.atomic():
            mail, is_new = revision.mails.get_or_create(
                recipient=person, occasion=occasion, defaults={"news": news}
            )
            if is_new:
                jobs.send(mail)


def deliver(mail: Mail) -> dict[str, Any]:
    revision, person = mail.revision, mail.recipient
    # They may have left the team while it waited.
    if not (person.is_active and Revision.open_to(person).filter(pk=revision.pk).exists()):
        return {}
    submittal = revision.submittal
    # A title may hold line breaks, and a header must not.
    subject = " ".join(f"{revision}, {mail.news}".split())
    lines = [f"{subject}.", "", f"Project: {submittal.project}", f"Vendor: {submittal.vendor}"]
    if settings.SITE_URL:
        lines += ["", f"{settings.SITE_URL}/revisions/{revision.pk}/"]
    headers = {"Auto-Submitted": "auto-generated"}
    try:
        EmailMessage(subject, "\n".join(lines), to=[person.email], headers=headers).send()
    except OSError as error:
        raise OutageError(f"The mail server did not take it: {error}.") from error
    return {}
