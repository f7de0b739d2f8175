import json
from datetime import timedelta

import pytest
from django.utils import timezone

from tests.frontend.conftest import Api
from tests.reviews import SOUND, file
from walls import housekeeping
from walls.models import Attachment, Project, Receipt, Run


def post(api, path, body=None, key="first"):
    headers = {"Idempotency-Key": key}
    return api.client.post(f"/api/v1/{path}", json.dumps(body or {}), "text/plain", headers=headers)


def test_a_repeat_gets_the_first_answer_and_stores_nothing(api, project):
    first, second = (post(api, f"projects/{project.pk}/sections/", SOUND) for _ in range(2))
    assert (second.status_code, second.content) == (201, first.content)
    assert (first.get("Idempotent-Replayed"), second["Idempotent-Replayed"]) == (None, "true")
    assert Run.objects.count() == 1
    post(api, f"projects/{project.pk}/sections/", SOUND, "second")
    assert Run.objects.count() == 2


def test_a_key_is_for_one_request_of_one_caller(api, outsider):
    post(api, "projects/", {"name": "A"})
    for path, body in (("projects/", {"name": "B"}), ("tokens/", {"name": "A"})):
        response = post(api, path, body)
        assert (response.status_code, "different request" in response.text) == (409, True)
    assert post(Api(outsider), "projects/", {"name": "A"}).status_code == 201
    assert Project.objects.count() == 2


def test_a_refusal_uses_up_no_key(api):
    assert post(api, "projects/", {"name": ""}).status_code == 400
    assert post(api, "projects/", {"name": "A"}).status_code == 201


def test_an_upload_is_known_by_its_content(agency):
    path, api = f"/api/v1/revisions/{agency.draft().pk}/attachments/", Api(agency.vendor)
    statuses = [
        api.client.post(path, {"file": file("b.pdf", text)}, headers={"Idempotency-Key": "k"})
        for text in (b"plan", b"plan", b"plot")
    ]
    assert [each.status_code for each in statuses] == [201, 201, 409]
    assert Attachment.objects.get(name="b.pdf").file.read() == b"plan"


def test_a_stored_answer_gives_no_token_away_and_is_forgotten_after_a_week(api):
    token = post(api, "tokens/").json()["token"]
    assert token not in str(Receipt.objects.values().get())
    for days, is_kept in ((6, True), (8, False)):
        Receipt.objects.update(created_at=timezone.now() - timedelta(days))
        housekeeping.keep_house()
        assert (post(api, "tokens/").json()["token"] == token) == is_kept


@pytest.mark.parametrize("key", [" ", "k" * 256])
def test_a_key_has_a_stated_length(api, key):
    assert "1 to 255" in post(api, "projects/", {"name": "A"}, key).json()["errors"][0]["message"]
