"""Signing in at an OpenID Connect provider. Authlib checks the state, nonce and signature."""

import logging
from datetime import timedelta
from functools import cache
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache

from frontend.guards import throttles
from frontend.pages.errors import notice, too_often
from frontend.shared import user_of
from walls import identities, teams

logger = logging.getLogger(__name__)

# Someone whom the provider has shut out is out of here within this time.
SESSION_LIFE = timedelta(hours=12)
_INTENT = "single sign-on"


@cache
def _provider(issuer: str) -> Any:
    from authlib.integrations.django_client import OAuth

    return OAuth().register(
        "provider",
        client_id=settings.OIDC_CLIENT_ID,
        client_secret=settings.OIDC_CLIENT_SECRET,
        server_metadata_url=f"{issuer.rstrip('/')}/.well-known/openid-configuration",
        client_kwargs={
            "scope": "openid profile email",
            "code_challenge_method": "S256",
            "default_timeout": 10,
        },
    )


def connecting_proof(request: HttpRequest) -> str:
    """Stands in for a CSRF token. It takes a link, since our policy lets no form lead elsewhere."""
    return salted_hmac(_INTENT, request.session.session_key or "", algorithm="sha256").hexdigest()


@login_not_required
@never_cache
def start(request: HttpRequest) -> HttpResponse:
    if not settings.OIDC_ISSUER:
        raise Http404
    if wait := throttles.STRANGERS.spend(throttles.network_of(request)):
        return too_often(request, wait)
    query = request.GET
    is_proved = constant_time_compare(query.get("connect", ""), connecting_proof(request))
    request.session[_INTENT] = {
        "connects": request.user.pk if is_proved else None,
        "invitation": query.get("invitation", "")[:100],
        "next": query.get("next", "")[:1000],
    }
    back = reverse("single-sign-on-done")
    back = settings.SITE_URL + back if settings.SITE_URL else request.build_absolute_uri(back)
    try:
        response: HttpResponse = _provider(settings.OIDC_ISSUER).authorize_redirect(request, back)
    except Exception as error:
        logger.error("The sign-on provider cannot be reached: %r", error)
        message = "Its provider did not answer. Try again in a moment."
        return notice(request, 503, "Single sign-on is unavailable", message)
    return response


@login_not_required
@never_cache
def finish(request: HttpRequest) -> HttpResponse:
    if not settings.OIDC_ISSUER:
        raise Http404
    intent = request.session.pop(_INTENT, None)
    if not (claims := intent and _claims(request)):
        message = "It was cancelled, took too long or was refused. Sign in again."
        return notice(request, 403, "Single sign-on did not succeed", message)
    if intent["connects"] and intent["connects"] == request.user.pk:
        identities.connect(user_of(request), claims)
        update_session_auth_hash(request, user_of(request))
        messages.success(request, "From now on you sign in by single sign-on.")
        target = reverse("account")
    else:
        login(request, identities.account_for(claims, teams.invitation_with(intent["invitation"])))
        is_ours = url_has_allowed_host_and_scheme(intent["next"], allowed_hosts=None)
        target = intent["next"] if is_ours and intent["next"].startswith("/") else reverse("queue")
    request.session.set_expiry(SESSION_LIFE)
    logger.info("%s signed in by single sign-on", request.user)
    return redirect(target)


def _claims(request: HttpRequest) -> identities.Claims | None:
    issuer = settings.OIDC_ISSUER.rstrip("/")
    options = {
        "iss": {"essential": True, "values": [issuer, f"{issuer}/"]},
        "aud": {"essential": True, "value": settings.OIDC_CLIENT_ID},
    }
    try:
        token = _provider(settings.OIDC_ISSUER).authorize_access_token(
            request, claims_options=options
        )
        claims: identities.Claims = token["userinfo"]
    except Exception as error:
        # Whatever went wrong with the provider's answer, it lets nobody in.
        logger.warning("Single sign-on failed: %r", error)
        return None
    return claims
