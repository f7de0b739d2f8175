"""The real settings, on a data folder that is thrown away.

Under `python -m scripts.services`, they are those of its PostgreSQL and Redis.
"""

import atexit
import os
import shutil
import tempfile

# A developer's own installation must be out of the tests' reach.
for name in [name for name in os.environ if name.startswith("BACKCHECK_")]:
    del os.environ[name]
os.environ["BACKCHECK_DATA"] = tempfile.mkdtemp(prefix="backcheck-tests-")
atexit.register(shutil.rmtree, os.environ["BACKCHECK_DATA"], ignore_errors=True)
if "TEST_DATABASE_URL" in os.environ:
    number = os.environ.get("PYTEST_XDIST_WORKER", "gw0").removeprefix("gw")
    os.environ["BACKCHECK_DATABASE_URL"] = os.environ["TEST_DATABASE_URL"]
    os.environ["BACKCHECK_REDIS_URL"] = os.environ["TEST_REDIS_URL"].removesuffix("0") + number
    os.environ["BACKCHECK_SECRET_KEY"] = "for the tests alone, and long enough"

from config.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
