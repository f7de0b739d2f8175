"""Limits on how often something may be tried, counted in the cache that all processes share."""

import hashlib
import ipaddress
import logging
import math
import time
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar

from django.conf import settings
from django.core.cache import BaseCache, caches
from django.http import HttpRequest

logger = logging.getLogger(__name__)
T = TypeVar("T")

_SECONDS_OFF_REDIS = 3
_shared_rests_until = 0.0


def _counted(action: Callable[[BaseCache], T]) -> T:
    """While Redis is down each process counts for itself, so the door is neither open nor shut."""
    global _shared_rests_until
    if time.monotonic() >= _shared_rests_until:
        try:
            return action(caches["default"])
        except Exception as error:
            _shared_rests_until = time.monotonic() + _SECONDS_OFF_REDIS
            logger.warning("The throttles count in memory: %s", error)
    return action(caches["memory"])


@dataclass(frozen=True)
class Limit:
    """So many tries within so many seconds of the first."""

    name: str
    most: int
    seconds: int

    def spend(self, who: object) -> int:
        """Count one try. Returns the seconds to wait, which are 0 if it may go ahead."""
        key, now = self._key(who), int(time.time())

        def count(cache: BaseCache) -> int:
            if cache.add(key, 1, self.seconds):
                cache.set(f"{key}:end", now + self.seconds, self.seconds)
                return 0
            try:
                tries = cache.incr(key)
            except ValueError:
                # It ran out just now.
                return 0
            if tries <= self.most:
                return 0
            end = cache.get(f"{key}:end")
            if end is None:
                # Or a count that ran out as it was raised would stand for ever.
                cache.touch(key, 1)
            return max((end or now) - now, 1)

        return _counted(count)

    def refund(self, who: object) -> None:
        def count(cache: BaseCache) -> None:
            with suppress(ValueError):
                cache.decr(self._key(who))

        _counted(count)

    def forget(self, who: object) -> None:
        _counted(lambda cache: cache.delete(self._key(who)))

    def _key(self, who: object) -> str:
        return f"{self.name}:{hashlib.sha256(ascii(who).encode()).hexdigest()}"


# The first stops a guesser without locking out the account's owner elsewhere.
GUESSES = Limit("guesses", 10, 15 * 60)
GUESSES_FROM_ADDRESS = Limit("address", 100, 15 * 60)
GUESSES_AT_ACCOUNT = Limit("account", 100, 60 * 60)
RESET_MAILS = Limit("resets", 5, 15 * 60)
STRANGERS = Limit("strangers", 120, 60)


def api_requests() -> Limit:
    return Limit("api", settings.API_REQUESTS_A_MINUTE, 60)


def address_of(request: HttpRequest) -> str:
    """As our own outermost proxy saw it. What stands before that in the header is the client's."""
    chain = [each.strip() for each in request.headers.get("X-Forwarded-For", "").split(",") if each]
    is_proxied = 0 < settings.PROXIES <= len(chain)
    given: str = chain[-settings.PROXIES] if is_proxied else request.META.get("REMOTE_ADDR", "")
    # Some proxies add the port, which differs with every connection.
    if given.startswith("[") or given.count(":") == 1:
        given = given.rpartition("]" if given.startswith("[") else ":")[0].lstrip("[")
    return given[:60]


def network_of(request: HttpRequest) -> str:
    """One IPv6 customer has a whole /64."""
    try:
        address = ipaddress.IPv6Address(address_of(request))
    except ValueError:
        return address_of(request)
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))


class Guess:
    """One try at an account's password. It counts before it is checked, so many cannot race."""

    def __init__(self, request: HttpRequest, username: str) -> None:
        self._account = unicodedata.normalize("NFKC", username).strip().casefold()
        self._network = network_of(request)
        self.wait = (
            GUESSES.spend((self._account, self._network))
            or GUESSES_FROM_ADDRESS.spend(self._network)
            or GUESSES_AT_ACCOUNT.spend(self._account)
        )

    def was_right(self) -> None:
        GUESSES.forget((self._account, self._network))
        GUESSES_FROM_ADDRESS.refund(self._network)
        GUESSES_AT_ACCOUNT.refund(self._account)


def try_again(seconds: int) -> str:
    minutes = math.ceil(seconds / 60)
    return f"Try again in {minutes} minutes." if minutes > 1 else "Try again in a minute."
