"""Against an OpenID Connect provider on loopback."""

from urllib.parse import parse_qs, urlsplit

import pytest
import requests
from django.test import Client
from oidc_provider_mock import run_server_in_thread

from frontend.pages import single_sign_on
from scripts.services import HOST, free_port
from tests.documents import Page
from tests.frontend.conftest import Api
from tests.live import PASSWORD
from walls import accounts, teams
from walls.models import Identity, User

CLAIMS = {"preferred_username": "reviewer", "email": "ana@example.org", "given_name": "Ana"}


@pytest.fixture(scope="module")
def issuer():
    with pytest.MonkeyPatch.context() as patch, run_server_in_thread(require_nonce=True) as server:
        patch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")
        address = f"http://{HOST}:{server.server_port}"
        requests.put(f"{address}/users/ana", json=CLAIMS).raise_for_status()
        yield address


@pytest.fixture(autouse=True)
def configured(issuer, settings, db):
    settings.OIDC_ISSUER, settings.SITE_URL = issuer, "https://walls.example.org"
    settings.OIDC_CLIENT_ID, settings.OIDC_CLIENT_SECRET = "backcheck", "secret"
    single_sign_on._provider.cache_clear()


def link(response, start):
    return next(a["href"] for _, a in Page(response).tags if a.get("href", "").startswith(start))


def answer(browser, start="/sso/", change=lambda address: address, **form):
    """Where the provider sends the browser back to."""
    there = change(browser.get(start)["Location"])
    back = requests.post(there, data=form or {"sub": "ana"}, allow_redirects=False)
    return back.headers["Location"].removeprefix("https://walls.example.org")


def signed_in_as(browser):
    return User.objects.filter(pk=browser.session.get("_auth_user_id")).first()


@pytest.fixture
def known(agency, issuer):
    Identity.objects.create(user=agency.viewer, issuer=issuer, subject="ana")
    return agency.viewer


def test_an_invitation_makes_a_new_account_even_if_the_name_and_address_are_taken(agency, client):
    User.objects.update(email=CLAIMS["email"])
    _, token = teams.invite(agency.team, agency.admin, "viewer")
    client.get(answer(client, link(client.get(f"/join/{token}/"), "/sso/")))
    user = signed_in_as(client)
    assert (user.username, user.first_name, user.email) == ("reviewer-2", "Ana", CLAIMS["email"])
    assert (user.memberships.get().role, user.has_usable_password()) == ("viewer", False)
    assert teams.invitation_with(token) is None


def test_a_stranger_is_not_let_in_unless_a_team_is_open_to_all(agency, client, settings):
    refused = client.get(answer(client))
    assert (refused.status_code, signed_in_as(client)) == (403, None)
    assert not Identity.objects.exists()
    settings.OIDC_TEAM = agency.team.pk
    client.get(answer(client))
    member = signed_in_as(client).memberships.get()
    assert (member.team, member.role) == (agency.team, "viewer")
    teams.remove(member, agency.admin)
    client.get(answer(client))
    assert not signed_in_as(client).memberships.exists()


@pytest.mark.parametrize(
    ("asked", "reached"), [("/projects/", "/projects/"), ("//example.net", "/")]
)
def test_a_known_person_goes_on_to_a_page_of_ours(known, client, asked, reached):
    start = link(client.get(f"/sign-in/?next={asked}"), "/sso/") if asked == reached else None
    assert client.get(answer(client, start or f"/sso/?next={asked}"))["Location"] == reached
    assert signed_in_as(client) == known
    assert 11 * 3600 < client.session.get_expiry_age() <= 12 * 3600


def test_connecting_an_account_ends_its_password(agency, client):
    (user := agency.reviewer).set_password(PASSWORD)
    user.save()
    client.force_login(user)
    assert client.get(answer(client, "/sso/?connect=forged")).status_code == 403
    done = client.get(answer(client, link(client.get("/account/"), "/sso/")), follow=True)
    assert "This account is connected." in Page(done).text
    assert not Client().login(username="reviewer", password=PASSWORD)
    path = f"members/{user.memberships.get().pk}/password-link/"
    assert Api(agency.admin)(path, {}).status_code == 409


def test_a_sign_in_cannot_be_connected_to_a_second_account(known, agency, client):
    client.force_login(agency.admin)
    assert client.get(answer(client, link(client.get("/account/"), "/sso/"))).status_code == 409
    assert Identity.objects.get().user == known


def swapped(key):
    def change(address):
        return address.replace(f"{key}={parse_qs(urlsplit(address).query)[key][0]}", f"{key}=other")

    return change


@pytest.mark.parametrize("key", ["state", "nonce", "client_id"])
def test_an_answer_to_another_request_lets_nobody_in(known, client, key):
    assert client.get(answer(client, change=swapped(key))).status_code == 403
    assert signed_in_as(client) is None


def test_an_answer_works_only_in_the_browser_that_asked_and_only_once(known, client):
    back, other = answer(client), Client()
    other.get("/sso/")
    assert [each.get(back).status_code for each in (other, client, client)] == [403, 302, 403]
    assert signed_in_as(other) is None


def test_a_token_that_the_provider_did_not_sign_lets_nobody_in(known, client, issuer):
    back, provider = answer(client), single_sign_on._provider(issuer)
    (key,) = provider.fetch_jwk_set()["keys"]
    key["n"] = key["n"][:50] + key["n"][50:60][::-1] + key["n"][60:]
    assert (client.get(back).status_code, signed_in_as(client)) == (403, None)


def test_a_refusal_a_disabled_account_and_a_silent_provider_are_told(known, client, settings):
    assert "did not succeed" in client.get(answer(client, action="deny")).text
    accounts.set_active(known, False)
    assert "This account is disabled" in client.get(answer(client)).text
    settings.OIDC_ISSUER = f"http://{HOST}:{free_port()}"
    assert (client.get("/sso/").status_code, signed_in_as(client)) == (503, None)
