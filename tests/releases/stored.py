"""What each release wrote, by scripts/store_release.py. A release's files never change."""

import gzip
import hashlib
import json
from pathlib import Path

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/data.zip"))


def record_of(release):
    """An API token of that installation, and what it answered."""
    return json.loads(gzip.decompress((release / "answers.json.gz").read_bytes()))


def cut_to(old, new):
    """`new` without the keys that have been added since `old`."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: cut_to(old[key], value) for key, value in new.items() if key in old}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [*map(cut_to, old, new)]
    return new


def assert_answers_as_it_did(release, api):
    for path, old in record_of(release)["answers"].items():
        got = api.get(path)
        assert got.status_code == 200, path
        new = hashlib.sha256(got.content).hexdigest() if isinstance(old, str) else got.json()
        assert cut_to(old, new) == old, path
