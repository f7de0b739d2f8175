"""A team's members, invitations and vendors."""

import secrets
from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from analysis.errors import InvalidInputError
from walls import access, accounts, audit, editing
from walls.editing import RefusedError
from walls.models import Invitation, Membership, Project, Role, Team, User, Vendor

INVITATION_LIFE = timedelta(days=7)


@transaction.atomic
def rename(team: Team, user: User, name: str, edition: int | None) -> Team:
    access.require_admin(user, team)
    team = editing.current(team, edition)
    audit.record_changes(user, "renamed the team", team, editing.store(team, user, name=name))
    return team


def vendor_named(team: Team, name: str) -> Vendor:
    """A new one, unless the team has one of that name in any case of letters."""
    name = " ".join(name.split())
    if not name:
        raise InvalidInputError.at("vendor", "Vendor: give the company's name.")
    vendor = next((v for v in team.vendors.all() if v.name.casefold() == name.casefold()), None)
    if vendor is None:
        editing.validate(vendor := Vendor(team=team, name=name))
        vendor.save()
    return vendor


@transaction.atomic
def invite(
    team: Team, user: User, role: str, vendor: str = "", project: Project | None = None
) -> tuple[Invitation, str]:
    """The invitation and its token, which can be read only now. `project` is opened to a vendor."""
    access.require_admin(user, team)
    if role != Role.VENDOR and (vendor or project):
        raise InvalidInputError.at("role", "Role: only a vendor has a company and a project.")
    if project and project.team != team:
        raise InvalidInputError.at("project", "Project: it is not one of this team's.")
    token = secrets.token_urlsafe(24)
    invitation = Invitation(
        team=team,
        role=role,
        vendor=vendor_named(team, vendor) if role == Role.VENDOR else None,
        digest=accounts.digest_of(token),
        author=user.username,
        expires_at=timezone.now() + INVITATION_LIFE,
    )
    editing.validate(invitation)
    invitation.save()
    audit.record(user, f"made an invitation as {invitation}", team)
    if project and invitation.vendor:
        project.vendors.add(invitation.vendor)
        audit.record(user, f"let {invitation.vendor} submit", project)
    return invitation, token


@transaction.atomic
def withdraw_invitation(invitation: Invitation, user: User) -> None:
    access.require_admin(user, invitation)
    audit.record(user, f"withdrew an invitation as {invitation}", invitation.team)
    invitation.delete()


def invitation_with(token: str) -> Invitation | None:
    found = Invitation.objects.filter(
        digest=accounts.digest_of(token), expires_at__gt=timezone.now()
    )
    return found.first()


@transaction.atomic
def join(invitation: Invitation, user: User) -> Membership:
    access.hold(team := invitation.team)
    if access.membership(user, team):
        raise RefusedError(f"{user} is already a member of {team}.")
    if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        raise RefusedError("The invitation has been used.")
    audit.record(user, f"joined as {invitation}, invited by {invitation.author}", team)
    return team.memberships.create(user=user, role=invitation.role, vendor=invitation.vendor)


@transaction.atomic
def change_role(member: Membership, user: User, role: str, edition: int | None) -> Membership:
    access.require_admin(user, member)
    member = editing.current(member, edition)
    if (role == Role.VENDOR) != (member.role == Role.VENDOR):
        message = "Role: to move between vendor and staff, remove the member and invite them again."
        raise InvalidInputError.at("role", message)
    changes = editing.store(member, user, role=role)
    audit.record_changes(user, f"changed the role of {member.user}", member.team, changes)
    _after_loss_of_rights(member)
    return member


@transaction.atomic
def remove(member: Membership, user: User) -> None:
    access.require_admin(user, member)
    audit.record(user, f"removed {member.user}", member.team)
    member.delete()
    _after_loss_of_rights(member)


def _after_loss_of_rights(member: Membership) -> None:
    team = member.team
    if not team.memberships.filter(role=Role.ADMIN).exists():
        raise RefusedError("A team must keep one admin. Make someone else an admin first.")
    if not access.is_admin(member.user, team):
        accounts.end_links_of(member.user, team)


@transaction.atomic
def password_link(member: Membership, user: User) -> str:
    """Whoever holds it takes over the account, so it must give the admin nothing new."""
    access.require_admin(user, member)
    if member.user.has_single_sign_on:
        raise RefusedError(f"{member.user} signs in by single sign-on, and has no password.")
    others = member.user.memberships.all()
    if member.user.is_superuser or not all(access.is_admin(user, each) for each in others):
        raise PermissionDenied(
            "This account reaches beyond your teams. Its link must come from the server's operator."
        )
    audit.record(user, f"made a password link for {member.user}", member.team)
    return accounts.password_token(member.user, user)
