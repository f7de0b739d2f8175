"""Who is calling, and whether they call too often."""

from typing import Any

from rest_framework import authentication, exceptions, throttling
from rest_framework.request import Request

from frontend.guards import throttles
from walls import accounts
from walls.models import User


class TokenAuthentication(authentication.TokenAuthentication):
    """`Authorization: Token …`, against the stored hashes."""

    def authenticate(self, request: Request) -> tuple[User, None] | None:
        try:
            found: tuple[User, None] | None = super().authenticate(request)
        except exceptions.AuthenticationFailed:
            _spend(throttles.STRANGERS, throttles.network_of(request))
            raise
        vars(request._request)["api_user"] = found and found[0]
        return found

    def authenticate_credentials(self, key: str) -> tuple[User, None]:
        user = accounts.user_with_token(key)
        if user is None:
            raise exceptions.AuthenticationFailed("The token is not valid.")
        return user, None


class Throttle(throttling.BaseThrottle):
    def allow_request(self, request: Request, view: Any) -> bool:
        if request.user.is_authenticated:
            _spend(throttles.api_requests(), request.user.pk)
        else:
            _spend(throttles.STRANGERS, throttles.network_of(request))
        return True


def _spend(limit: throttles.Limit, who: object) -> None:
    if wait := limit.spend(who):
        raise exceptions.Throttled(wait, f"The limit is {limit.most:,} requests a minute.")
