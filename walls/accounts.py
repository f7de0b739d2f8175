"""Accounts, their teams and their API tokens."""

import hashlib
import secrets
from datetime import timedelta

from django.contrib.auth.tokens import default_token_generator
from django.core import signing
from django.db import transaction
from django.utils.http import urlsafe_base64_encode

from walls import access
from walls.models import ApiToken, Role, Team, User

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


def found_team(user: User) -> None:
    Team.objects.create(name=user.username).memberships.create(user=user, role=Role.ADMIN)


def team_of(user: User) -> Team | None:
    """The team that owns the user's new projects, unless another is chosen."""
    return access.teams_edited_by(user).first()


def password_token(user: User) -> str:
    """The end of a link that sets the account's password, and stops working once it has."""
    identity = urlsafe_base64_encode(str(user.pk).encode())
    return f"{identity}/{default_token_generator.make_token(user)}"


@transaction.atomic
def set_active(user: User, is_active: bool) -> None:
    """A disabled account keeps its name in the record. Its tokens and its sign-ins end for good."""
    user.is_active = is_active
    if not is_active:
        user.tokens.all().delete()
        user.set_unusable_password()
    user.save()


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
