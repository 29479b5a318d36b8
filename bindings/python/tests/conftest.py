import pytest
import selpath


@pytest.fixture
def installed():
    selpath.install()
    yield
    selpath.uninstall()
