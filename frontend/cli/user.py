"""`backcheck user`: accounts, from a computer that reaches the database."""

import sys
from argparse import Namespace
from typing import TYPE_CHECKING

from django.conf import settings
from django.core.exceptions import ValidationError

from frontend.cli.database import installation

if TYPE_CHECKING:
    from walls.models import User


def run(options: Namespace) -> int:
    with installation():
        from walls import database

        database.migrate()
        try:
            _ACTIONS[options.action](options)
        except ValidationError as error:
            print(" ".join(error.messages), file=sys.stderr)
            return 2
    return 0


def _find(name: str) -> "User":
    from walls.models import User

    user = User.objects.filter(username=name).first()
    if user is None:
        raise ValidationError(f"No account is called “{name}”.")
    return user


def _add(options: Namespace) -> None:
    from walls import accounts

    team = accounts.team_of(_find(options.team_of)) if options.team_of else None
    if options.team_of and team is None:
        raise ValidationError(f"{options.team_of} is a reviewer or an admin of no team.")
    user = accounts.add_user(options.name, team)
    _print_link(user)
    print(f"API token, shown only once:\n{accounts.issue_token(user)}")


def _print_link(user: "User") -> None:
    from frontend.shared import password_path
    from walls import accounts

    place = "link" if settings.SITE_URL else "path on the server"
    print(f"To set the password of {user}, open this {place} within three days:")
    print(f"  {settings.SITE_URL}{password_path(accounts.password_token(user))}")


def _set_active(options: Namespace) -> None:
    from walls import accounts

    accounts.set_active(user := _find(options.name), options.action == "enable")
    if not user.is_active:
        print(f"{user} is disabled, and has no password or API token any more.")
    elif user.has_single_sign_on or user.has_usable_password():
        print(f"{user} is enabled.")
    else:
        _print_link(user)


def _set_operator(options: Namespace) -> None:
    user = _find(options.name)
    user.is_superuser = not options.revoke
    user.save(update_fields=["is_superuser"])
    print(f"{user} is {'an' if user.is_superuser else 'no'} operator.")


def _disconnect(options: Namespace) -> None:
    (user := _find(options.name)).identities.all().delete()
    print(f"{user} has no single sign-on any more.")
    _print_link(user)


_ACTIONS = {
    "disconnect": _disconnect,
    "add": _add,
    "link": lambda options: _print_link(_find(options.name)),
    "disable": _set_active,
    "enable": _set_active,
    "operator": _set_operator,
}
