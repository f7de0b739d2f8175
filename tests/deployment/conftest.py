import pytest
import requests
from moto.server import ThreadedMotoServer

from scripts import services


@pytest.fixture(scope="session")
def servers():
    if not services.are_installed():
        pytest.skip("PostgreSQL or Redis is not installed.")


@pytest.fixture(scope="session")
def object_store():
    """Makes a bucket in a store that speaks S3 on loopback, and gives the variables for it."""
    server = ThreadedMotoServer(services.HOST, 0, verbose=False)
    server.start()
    address = f"http://{services.HOST}:{server.get_host_and_port()[1]}"

    def bucket(name):
        requests.put(f"{address}/{name}").raise_for_status()
        given = {"BUCKET": name, "ENDPOINT": address, "ACCESS_KEY": "a", "SECRET_KEY": "b"}
        return {f"BACKCHECK_S3_{key}": value for key, value in given.items()}

    yield bucket
    server.stop()
