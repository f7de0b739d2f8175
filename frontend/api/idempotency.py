"""`Idempotency-Key`: a POST that is sent again gets its first answer, and changes nothing."""

import hashlib
import json
from collections.abc import Callable
from typing import Any

from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.errors import InvalidInputError
from walls import receipts

HEADER, LONGEST_KEY = "Idempotency-Key", 255


def once(handle: Callable[[], Response], request: Request, *, takes_files: bool) -> Response:
    key = request.headers[HEADER].strip()
    if not 0 < len(key) <= LONGEST_KEY:
        raise InvalidInputError.at(HEADER, f"{HEADER}: must have 1 to {LONGEST_KEY} characters.")
    fingerprint = _fingerprint(request, takes_files)
    # Callers with no account must not meet each other's keys.
    caller = request.user.pk or fingerprint

    def answer() -> list[Any]:
        response = handle()
        return [response.status_code, json.loads(JSONRenderer().render(response.data) or "null")]

    (status, data), is_repeat = receipts.once(ascii((caller, key)), fingerprint, answer)
    return Response(data, status, headers={"Idempotent-Replayed": "true"} if is_repeat else None)


def _fingerprint(request: Request, takes_files: bool) -> str:
    digest = hashlib.sha256(ascii(request.get_full_path()).encode())
    if not (takes_files and request.content_type.startswith("multipart/")):
        digest.update(request.body)
        return digest.hexdigest()
    # The same form has a different boundary each time that it is sent.
    digest.update(ascii(sorted(request.POST.lists())).encode())
    for field, uploads in sorted(request.FILES.lists()):
        for upload in uploads:
            digest.update(ascii((field, upload.name, upload.size)).encode())
            for chunk in upload.chunks():
                digest.update(chunk)
            upload.seek(0)
    return digest.hexdigest()
