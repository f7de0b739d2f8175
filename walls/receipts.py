"""Doing a request once, however often it is sent with the same idempotency key."""

import base64
import json
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from cryptography.fernet import Fernet, InvalidToken
from django.db import transaction
from django.utils.crypto import salted_hmac

from walls.accounts import digest_of
from walls.editing import RefusedError
from walls.models import Receipt

LIFE = timedelta(days=7)


def once(key: str, fingerprint: str, action: Callable[[], Any]) -> tuple[Any, bool]:
    """What `action` returned the first time, as JSON values, and whether this is a repeat.

    The receipt is stored with what the action stores, so both are kept or neither is. A repeat
    that comes meanwhile waits for the first. An action that raises uses up no key.
    """
    secret = salted_hmac("receipt", key, algorithm="sha256").digest()
    cipher = Fernet(base64.urlsafe_b64encode(secret))
    with transaction.atomic():
        receipt, is_new = Receipt.objects.get_or_create(
            digest=digest_of(key), defaults={"fingerprint": fingerprint}
        )
        if is_new:
            answer = action()
            receipt.answer = cipher.encrypt(json.dumps(answer).encode()).decode()
            receipt.save(update_fields=["answer"])
            return answer, False
    if receipt.fingerprint != fingerprint:
        raise RefusedError("That idempotency key was used for a different request.")
    try:
        return json.loads(cipher.decrypt(receipt.answer)), True
    except InvalidToken:
        message = "That request was carried out. Its answer went with the server's last secret key."
        raise RefusedError(message) from None
