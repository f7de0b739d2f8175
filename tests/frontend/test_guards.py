"""Throttles, limits on size and nesting, and what a browser is allowed to do."""

import json
import logging

import pytest
from django.core.files.storage import default_storage
from django.test import Client, RequestFactory

from frontend.guards import throttles
from tests.documents import Page
from tests.frontend.conftest import Api
from tests.live import PASSWORD
from tests.reviews import SOUND, file
from walls import attachments


def sign_in(password, name="owner", address="192.0.2.1"):
    return Client().post("/sign-in/", {"username": name, "password": password}, REMOTE_ADDR=address)


@pytest.fixture
def account(owner):
    owner.set_password(PASSWORD)
    owner.save()


def test_ten_wrong_passwords_stop_the_guesser_and_not_the_owner(account):
    assert {sign_in("wrong", name).status_code for name in ["owner", "OWNER "] * 5} == {200}
    refused = sign_in(PASSWORD)
    assert (refused.status_code, 890 < int(refused["Retry-After"]) <= 900) == (429, True)
    assert "Try again in 15 minutes" in Page(refused).text
    assert sign_in(PASSWORD, address="192.0.2.2").status_code == 302


def test_right_passwords_are_not_counted(account, monkeypatch):
    monkeypatch.setattr(throttles, "GUESSES_FROM_ADDRESS", throttles.Limit("address", 3, 60))
    assert {sign_in(PASSWORD).status_code for _ in range(12)} == {302}


@pytest.mark.parametrize("limit", ["GUESSES_FROM_ADDRESS", "GUESSES_AT_ACCOUNT"])
def test_many_names_from_one_address_and_many_addresses_at_one_name_are_stopped(
    account, monkeypatch, limit
):
    monkeypatch.setattr(throttles, limit, throttles.Limit(limit, 3, 60))
    spread = "name" if limit == "GUESSES_FROM_ADDRESS" else "address"
    statuses = [sign_in("wrong", **{spread: f"192.0.2.{n}"}).status_code for n in range(4)]
    assert statuses == [200, 200, 200, 429]


def test_a_stolen_token_or_session_cannot_guess_the_password(account, api, signed_in):
    for _ in range(5):
        assert api("password/", {"old": "wrong", "new": "x"}, "PUT").status_code == 400
        assert signed_in.post("/account/", {"action": "password"}).status_code == 200
    assert api("password/", {"old": PASSWORD, "new": PASSWORD}, "PUT").status_code == 429
    assert signed_in.post("/account/", {"action": "password"}).status_code == 429


@pytest.mark.parametrize(
    ("proxies", "header", "network"),
    [
        (0, "192.0.2.9", "127.0.0.1"),
        (1, "forged, 192.0.2.9", "192.0.2.9"),
        (2, "forged, 192.0.2.9:5123, 10.0.0.1", "192.0.2.9"),
        (1, "[2001:db8::1:2]:443", "2001:db8::/64"),
        (1, "::ffff:192.0.2.9", "192.0.2.9"),
    ],
)
def test_only_our_own_proxies_say_where_a_request_is_from(settings, proxies, header, network):
    settings.PROXIES = proxies
    request = RequestFactory().get("/", headers={"X-Forwarded-For": header})
    assert throttles.network_of(request) == network


def test_each_account_has_its_own_rate(api, owner, outsider, settings):
    settings.API_REQUESTS_A_MINUTE = 3
    assert [Api(owner)("projects/").status_code for _ in range(4)] == [200, 200, 200, 429]
    refused = api("projects/")
    assert "3 requests a minute" in refused.json()["errors"][0]["message"]
    assert 0 < int(refused["Retry-After"]) <= 60
    assert Api(outsider)("projects/").status_code == 200


def test_wrong_tokens_are_throttled_and_shut_out_no_right_one(api, monkeypatch):
    monkeypatch.setattr(throttles, "STRANGERS", throttles.Limit("strangers", 2, 60))
    assert [Api(token="wrong")("projects/").status_code for _ in range(3)] == [401, 401, 429]
    assert api("projects/").status_code == 200


def test_reset_mails_are_few_and_lead_to_our_own_address(account, owner, settings, mailoutbox):
    settings.SENDS_MAIL, settings.SITE_URL = True, "https://walls.example.org"
    type(owner).objects.update(email="owner@example.org")
    asked = [
        Client().post("/forgotten-password/", {"email": "owner@example.org"}) for _ in range(6)
    ]
    assert ([each.status_code for each in asked[4:]], len(mailoutbox)) == ([302, 429], 5)
    assert "https://walls.example.org/set-password/" in mailoutbox[0].body


def test_a_request_is_refused_by_its_stated_size(agency, client):
    revision, api = agency.draft().pk, Api(agency.admin).client
    signed_in = Client()
    signed_in.force_login(agency.admin)
    for sender, path, size, limit in (
        (signed_in, "/projects/", 4, "3 MB"),
        (api, f"/api/v1/revisions/{revision}/walls/", 12, "10 MB"),
        (api, f"/api/v1/revisions/{revision}/attachments/", 202, "200 MB"),
        (api, f"/api/v1/teams/{agency.team.pk}/import/", 1002, "1,000 MB"),
        (signed_in, f"/revisions/{revision}/attachments/", 202, "200 MB"),
        (client, f"/revisions/{revision}/attachments/", 4, "3 MB. Sign in"),
    ):
        response = sender.post(path, CONTENT_LENGTH=str(size * 10**6))
        assert (response.status_code, f"the limit here is {limit}" in response.text) == (413, True)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (b"[" * 33 + b"]" * 33, "The limit is 32"),
        (b"[" * 100_000, "The limit is 32"),
        (b'{"name": "a\\u0000"}', "“name” holds a null"),
        (b'{"layers": [{"\\ud800": 1}]}', "half a character"),
    ],
)
def test_json_that_cannot_be_stored_is_refused(api, project, body, words):
    response = api(f"projects/{project.pk}/sections/", body)
    assert (response.status_code, words in response.json()["errors"][0]["message"]) == (400, True)


def test_a_null_in_an_address_or_a_form_is_refused(agency, client):
    assert Api(agency.admin)("submittals/?q=%00").status_code == 400
    client.force_login(agency.admin)
    form = {"wall": "a\0", "files": file("a.json", json.dumps(SOUND).encode())}
    assert client.post(f"/revisions/{agency.draft().pk}/sections/", form).status_code == 400


def test_a_form_from_elsewhere_changes_nothing(owner):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(owner)
    form = Page(browser.get("/projects/")).values | {"name": "Forged"}
    assert browser.post("/projects/", {"name": "Forged"}).status_code == 403
    assert (
        browser.post("/projects/", form, headers={"Origin": "https://example.net"}).status_code
        == 403
    )
    assert browser.post("/api/v1/projects/", {"name": "Forged"}).status_code == 401
    assert browser.post("/projects/", form).status_code == 302


def test_a_page_needs_nothing_inline(signed_in, done_run):
    response = signed_in.get(f"/runs/{done_run.pk}/")
    assert "default-src 'none'" in response["Content-Security-Policy"]
    assert "unsafe" not in response["Content-Security-Policy"]
    assert not [tag for tag, values in Page(response).tags if tag == "style" or "style" in values]


@pytest.mark.parametrize("name", ["a.html", "a.svg", 'a".pdf\r\nX: y'])
def test_an_attachment_is_never_active_content(agency, client, name):
    upload = attachments.attach(agency.draft(), agency.vendor, file(name, b"<script></script>"))
    client.force_login(agency.viewer)
    path = f"attachments/{upload.pk}/"
    for response in (client.get(f"/{path}"), Api(agency.viewer)(path)):
        assert response["Content-Type"] == "application/octet-stream"
        assert response["Content-Disposition"].startswith("attachment")
        assert "sandbox" in response["Content-Security-Policy"]
        assert (response["X-Content-Type-Options"], response.get("X")) == ("nosniff", None)
        assert "private" in response["Cache-Control"]


def test_a_lost_attachment_is_named(agency):
    upload = agency.draft().attachments.get()
    default_storage.delete(upload.file.name)
    for path in (f"attachments/{upload.pk}/", f"projects/{agency.project.pk}/export.zip"):
        assert "has lost “drawings.pdf”" in Api(agency.admin)(path).text


def test_the_log_names_the_caller_and_no_secret(api, client, caplog):
    caplog.set_level(logging.INFO, "frontend")
    response = api("projects/")
    client.get("/join/secret-token/")
    first, second = caplog.records
    assert (first.user, first.status, first.request_id) == ("owner", 200, response["X-Request-ID"])
    assert "secret-token" not in str(vars(second))
