"""Which account a person from the OpenID Connect provider has.

Only the provider's own id for the person counts. An account is never found by a name or an address,
since whoever could set that at the provider would then have the account.
"""

import re
from collections.abc import Mapping
from itertools import count
from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.validators import validate_email
from django.db import transaction

from analysis.numerals import printable
from walls import access, accounts, audit, teams
from walls.editing import RefusedError
from walls.models import Identity, Invitation, Role, Team, User

Claims = Mapping[str, Any]


def _identity(claims: Claims) -> dict[str, Any]:
    return {"issuer": claims["iss"], "subject": str(claims["sub"])}


def _known(claims: Claims) -> User | None:
    found = Identity.objects.filter(**_identity(claims)).select_related("user").first()
    return found.user if found else None


@transaction.atomic
def account_for(claims: Claims, invitation: Invitation | None = None) -> User:
    """A newcomer needs an invitation, unless a team is set that all may join."""
    user = _known(claims)
    if user is None:
        team = None if invitation else Team.objects.filter(pk=settings.OIDC_TEAM).first()
        if not (invitation or team):
            raise PermissionDenied(
                "You have no account here yet. Open an invitation from a team's admin. If you have "
                "one with a password, sign in with that and connect it on the Account page."
            )
        user = _new_account(claims)
        if team:
            team.memberships.create(user=user, role=Role.VIEWER)
            audit.record(user, "joined as viewer, by single sign-on", team)
    if not user.is_active:
        raise PermissionDenied("This account is disabled.")
    if invitation and not access.membership(user, invitation):
        teams.join(invitation, user)
    return user


@transaction.atomic
def connect(user: User, claims: Claims) -> None:
    """The password ends, so that the provider alone decides who may sign in."""
    if _known(claims) not in (None, user):
        raise RefusedError("That sign-in belongs to another account here.")
    if user.identities.filter(issuer=claims["iss"]).exists() and _known(claims) is None:
        raise RefusedError("This account is connected to another sign-in already.")
    user.identities.get_or_create(**_identity(claims))
    user.set_unusable_password()
    user.email = user.email or _email(claims)
    user.save(update_fields=["password", "email"])


def _new_account(claims: Claims) -> User:
    given = claims.get("preferred_username") or claims.get("email") or claims["sub"]
    stem = re.sub(r"[^\w.@+-]", "", User.normalize_username(str(given)))[:140] or "user"
    names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    user = accounts.new_account(
        next(name for name in names if not User.objects.filter(username__iexact=name).exists())
    )
    user.first_name = printable(claims.get("given_name") or claims.get("name") or "", 150)
    user.last_name = printable((claims.get("given_name") and claims.get("family_name")) or "", 150)
    user.email = _email(claims)
    user.save()
    user.identities.create(**_identity(claims))
    return user


def _email(claims: Claims) -> str:
    try:
        validate_email(address := str(claims.get("email", ""))[:254])
    except ValidationError:
        return ""
    return address
