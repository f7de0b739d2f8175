import os
import re
import runpy
import ssl

import pytest
from django.core.exceptions import ImproperlyConfigured

from scripts.deployment import ROOT

KEY = {"SECRET_KEY": "k" * 32}


@pytest.fixture
def load(monkeypatch):
    def settings_with(variables):
        for name in [n for n in os.environ if n.startswith("BACKCHECK_") and n != "BACKCHECK_DATA"]:
            monkeypatch.delenv(name)
        for name, value in variables.items():
            monkeypatch.setenv(f"BACKCHECK_{name}", value)
        return runpy.run_path(ROOT / "config/settings.py")

    return settings_with


@pytest.mark.parametrize(
    ("variables", "name"),
    [
        ({"DATABASE_URL": "postgres://localhost/walls"}, "SECRET_KEY"),
        ({"URL": "https://walls.example.org", "SECRET_KEY": "short"}, "SECRET_KEY"),
        ({"URL": "https://walls.example.org", "DEBUG": "on", **KEY}, "DEBUG"),
        ({"URL": "walls.example.org", **KEY}, "URL"),
        ({"URL": "https://example.org/walls", **KEY}, "URL"),
        ({"DATABASE_URL": "mysql://u:hidden@localhost/walls", **KEY}, "DATABASE_URL"),
        ({"DATABASE_URL": "postgres://u:hidden/word@localhost/walls", **KEY}, "DATABASE_URL"),
        ({"REDIS_URL": "localhost:6379"}, "REDIS_URL"),
        ({"OIDC_ISSUER": "https://id.example.org"}, "OIDC_CLIENT_ID"),
        ({"API_RATE": "many"}, "API_RATE"),
        ({"TIME_ZONE": "Mountain"}, "TIME_ZONE"),
        ({"LOG_FORMAT": "xml"}, "LOG_FORMAT"),
        ({"SECRET_KEY_FILE": "/no/such/file"}, "SECRET_KEY_FILE"),
    ],
)
def test_a_value_that_cannot_be_used_is_named(load, variables, name):
    with pytest.raises(ImproperlyConfigured, match=f"^BACKCHECK_{name} ") as refusal:
        load(variables)
    assert "hidden" not in str(refusal.value)


def test_a_secret_may_be_in_a_file(load, tmp_path):
    (tmp_path / "url").write_text("postgres://ana:a%40b@db/walls?sslmode=require\n")
    database = load({"DATABASE_URL_FILE": str(tmp_path / "url"), **KEY})["DATABASES"]["default"]
    assert (database["PASSWORD"], database["OPTIONS"]["sslmode"]) == ("a@b", "require")


def test_every_variable_is_in_the_docs():
    code = "".join(path.read_text() for path in (ROOT / "config").glob("*.py"))
    names = re.findall(r'(?:text|address|required|whole_number|choice)\(\s*"([A-Z3_]+)"', code)
    docs = (ROOT / "docs/settings.md").read_text()
    assert len(names) > 20
    assert not [name for name in names if f"`BACKCHECK_{name}`" not in docs]


def test_the_brokers_certificate_is_verified(load):
    settings = load({"REDIS_URL": "rediss://localhost", **KEY})
    assert settings["CELERY_BROKER_USE_SSL"]["ssl_cert_reqs"] == ssl.CERT_REQUIRED
