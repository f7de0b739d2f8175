"""The database, broker and file store: in the data folder, unless a server is named."""

import ssl
from pathlib import Path
from typing import Any

from config.environment import address, env, text

Settings = dict[str, Any]
# A request waits this long for Redis at most. It can do without.
_REDIS_TIMEOUTS = {"socket_connect_timeout": 1, "socket_timeout": 2}


def database(folder: Path) -> Settings:
    if not address("DATABASE_URL", "postgres", "postgresql"):
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": folder / "backcheck.sqlite3",
            # The server and the workers write at once: take the lock up front, and wait for it.
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 30,
                "init_command": "PRAGMA journal_mode=WAL",
            },
        }
    given: Settings = env.db_url_config(text("DATABASE_URL"))
    options = {"connect_timeout": 5, "keepalives_idle": 30, "application_name": "backcheck"}
    return {
        "CONN_MAX_AGE": 600,
        "CONN_HEALTH_CHECKS": True,
        **given,
        "OPTIONS": options | given.get("OPTIONS", {}),
    }


def redis_url() -> str:
    return text("REDIS_URL") if address("REDIS_URL", "redis", "rediss") else ""


def broker() -> Settings:
    if not redis_url():
        return {
            "CELERY_BROKER_URL": "sqlite://",
            "CELERY_BROKER_TRANSPORT": "config.broker:Transport",
        }
    # Left to itself, Celery would take any certificate.
    verified = {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True}
    return {
        "CELERY_BROKER_URL": redis_url(),
        "CELERY_BROKER_USE_SSL": verified if redis_url().startswith("rediss") else False,
        "CELERY_BROKER_TRANSPORT_OPTIONS": {
            **_REDIS_TIMEOUTS,
            "max_retries": 0,
            "global_keyprefix": "backcheck:",
        },
    }


class Counts:
    """In place of pickle, with which whoever could write to Redis could run code here."""

    dumps = loads = staticmethod(int)


def caches() -> Settings:
    """They hold the throttles' counts. The one in memory stands in while Redis is down."""
    memory = {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    }
    shared = {
        "BACKEND": "django.core.cache.backends.redis.RedisCache",
        "LOCATION": redis_url(),
        "KEY_PREFIX": "backcheck",
        "OPTIONS": {**_REDIS_TIMEOUTS, "serializer": Counts},
    }
    return {"default": shared if redis_url() else memory, "memory": memory}


def file_store() -> Settings:
    if not text("S3_BUCKET"):
        return {"BACKEND": "walls.storage.FolderStorage"}
    from botocore.config import Config

    endpoint = text("S3_ENDPOINT") if address("S3_ENDPOINT", "https", "http") else None
    return {
        "BACKEND": "storages.backends.s3.S3Storage",
        "OPTIONS": {
            "bucket_name": text("S3_BUCKET"),
            "endpoint_url": endpoint,
            "region_name": text("S3_REGION") or None,
            "access_key": text("S3_ACCESS_KEY") or None,
            "secret_key": text("S3_SECRET_KEY") or None,
            "file_overwrite": False,
            # A larger download waits on disk.
            "max_memory_size": 5_000_000,
            "client_config": Config(
                connect_timeout=5,
                retries={"total_max_attempts": 2},
                s3={"addressing_style": "path" if endpoint else "auto"},
                # Many stores that speak S3 refuse the newer checksums.
                request_checksum_calculation="when_required",
                response_checksum_validation="when_required",
            ),
        },
    }
