"""Reading the BACKCHECK_* variables. A value that cannot be used stops the start, by name."""

from collections.abc import Collection
from urllib.parse import SplitResult, urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

PREFIX = "BACKCHECK_"

# With this kind, NAME_FILE may name a file that holds the value of NAME.
env = environ.FileAwareEnv()
env.prefix = PREFIX


def refusal(name: str, cause: str) -> ImproperlyConfigured:
    return ImproperlyConfigured(f"{PREFIX}{name} {cause}.")


def text(name: str, default: str = "") -> str:
    """An empty value counts as none, since that is what Compose passes for one that is unset."""
    try:
        return str(env.ENVIRON.get(PREFIX + name, "")).strip() or default
    except OSError as error:
        raise refusal(f"{name}_FILE", f"cannot be read: {error.strerror}") from None


def required(name: str, because: str) -> str:
    if not (value := text(name)):
        raise refusal(name, f"must be set, because {because}")
    return value


def whole_number(name: str, default: int, least: int = 1) -> int:
    value = text(name, str(default))
    if not (value.isdecimal() and int(value) >= least):
        raise refusal(name, f"must be a whole number, {least} or more")
    return int(value)


def choice(name: str, default: str, known: Collection[str]) -> str:
    if (value := text(name, default).lower()) not in known:
        raise refusal(name, f"must be one of {', '.join(known)}")
    return value


def address(name: str, *schemes: str) -> SplitResult | None:
    """The refusal never quotes the value, which may hold a password."""
    if not (value := text(name)):
        return None
    try:
        parts = urlsplit(value)
        _ = parts.port
    except ValueError:
        raise refusal(
            name, "is no address. Write @, / or # in a password as %40, %2F or %23"
        ) from None
    if parts.scheme not in schemes or "://" not in value:
        raise refusal(name, f"must begin with {' or '.join(f'{each}://' for each in schemes)}")
    return parts
