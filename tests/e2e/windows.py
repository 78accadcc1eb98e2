"""Fixtures for tests of the window. A test file takes them with `pytest_plugins = ["windows"]`."""

import pytest

from desktop import Desktop
from harness import environment


@pytest.fixture(scope="session")
def desktop():
    with Desktop() as screen:
        yield screen


@pytest.fixture
def launch(desktop, serve, tmp_path):
    """Opens a window, working in tmp_path: launch("thermostat", "--tab", "ram").

    The window that it returns also has its `server`, and a `client` connected to that."""

    def start(*args, size="800x500"):
        server = serve(*args, "--size", size, env=environment(**desktop.variables()), cwd=tmp_path)
        try:
            window = desktop.window(server)
        except AssertionError as error:
            raise AssertionError(server.stderr()) from error
        window.server, window.client = server, server.connect()
        return window

    return start
