"""Accounts, their teams and their API tokens."""

import hashlib
import secrets
from datetime import timedelta
from typing import Any

from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.core import signing
from django.db import transaction
from django.utils.http import urlsafe_base64_encode

from walls import access
from walls.models import ApiToken, Invitation, Role, Team, User

SET_UP_LINK_LIFE = timedelta(days=1)
_SET_UP = "first account"


def new_account(name: str) -> User:
    """With no password and no team yet. Raises Django's ValidationError for a bad name."""
    user = User(username=name)
    user.set_unusable_password()
    user.full_clean()
    user.save()
    return user


@transaction.atomic
def add_user(name: str, team: Team | None = None, role: str = Role.REVIEWER) -> User:
    user = new_account(name)
    if team:
        team.memberships.create(user=user, role=role)
    else:
        found_team(user)
    return user


def found_team(user: User, name: str = "") -> None:
    Team.objects.create(name=name or user.username).memberships.create(user=user, role=Role.ADMIN)


def team_of(user: User) -> Team | None:
    """The team that owns the user's new projects, unless another is chosen."""
    return access.teams_edited_by(user).first()


class _PasswordLinks(PasswordResetTokenGenerator):
    def _make_hash_value(self, user: Any, timestamp: int) -> str:
        return f"{super()._make_hash_value(user, timestamp)}{user.link_from}"


PASSWORD_LINKS = _PasswordLinks()


def password_token(user: User, admin: User | None = None) -> str:
    """The end of a link that sets the account's password, and stops working once it has."""
    user.link_from = admin.username if admin else ""
    user.save(update_fields=["link_from"])
    identity = urlsafe_base64_encode(str(user.pk).encode())
    return f"{identity}/{PASSWORD_LINKS.make_token(user)}"


def end_links_of(admin: User, team: Team | None = None) -> None:
    """Or a former admin could come back through a link of their own."""
    invitations = team.invitations if team else Invitation.objects
    invitations.filter(author=admin.username).delete()
    User.objects.filter(link_from=admin.username).update(link_from="")


@transaction.atomic
def set_active(user: User, is_active: bool) -> None:
    """A disabled account keeps its name in the record. Its tokens and its sign-ins end for good."""
    user.is_active = is_active
    if not is_active:
        user.tokens.all().delete()
        user.set_unusable_password()
        end_links_of(user)
    user.save(update_fields=["is_active", "password"])


def needs_first_account() -> bool:
    return not User.objects.filter(is_superuser=True).exists()


def set_up_token() -> str:
    """Lets its holder make the first account. Making that account ends every such token."""
    return signing.dumps(secrets.token_hex(4), salt=_SET_UP)


def may_set_up(token: str) -> bool:
    try:
        signing.loads(token, salt=_SET_UP, max_age=SET_UP_LINK_LIFE)
    except signing.BadSignature:
        return False
    return needs_first_account()


def issue_token(user: User) -> str:
    """A new API token. This is the only time that it can be read."""
    token = secrets.token_hex(20)
    user.tokens.create(digest=digest_of(token), prefix=token[:6])
    return token


def user_with_token(token: str) -> User | None:
    found = ApiToken.objects.select_related("user").filter(digest=digest_of(token)).first()
    return found.user if found and found.user.is_active else None


def digest_of(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
