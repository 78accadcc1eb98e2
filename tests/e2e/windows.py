"""Fixtures for tests of the window. A test file takes them with `pytest_plugins = ["windows"]`.

PYTEST_DONT_REWRITE, as test files import it before pytest does."""

import json

import pytest

from desktop import Desktop, wait_for
from harness import environment, write_panel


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


@pytest.fixture
def squares(tmp_path):
    """A panel of 80 x 40 mm with a square of 10 mm on each cell of S0 and S1, a digit on S2 and
    S3, and two buttons. square_at() says where the squares are."""
    elements = [{"id": f"q{index}", "type": "shape", "path": "M0 0H10V10H0Z",
                 "at": [5 + 14 * (index % 4), 7 + 16 * (index // 4)],
                 "wire": f"S{index // 4}/BP{index % 4}"} for index in range(8)]
    elements += [
        {"id": "digit", "type": "7seg", "at": [62, 12], "height": 16, "wire": "S2"},
        {"id": "up", "type": "button", "at": [5, 46], "size": [20, 8], "key": "Up"},
        {"id": "set", "type": "button", "at": [30, 46], "size": [20, 8], "key": "s"}]
    return write_panel(tmp_path, elements, name="squares.json")


def square_at(window, index):
    return window.find("the glass").at((10 + 14 * (index % 4)) / 80, (12 + 16 * (index // 4)) / 40)


def dark_squares(window):
    """The squares that are under half as bright as the bare glass, as a data byte has them."""
    picture = window.screenshot().convert("L")
    bare = picture.getpixel(window.find("the glass").at(17 / 80, 0.5))
    return sum(0x80 >> index for index in range(8)
               if picture.getpixel(square_at(window, index)) < bare / 2)


def sees(window, byte):
    """Waits until the squares show a byte."""
    wait_for(lambda: dark_squares(window) == byte,
             lambda: f"the squares to show {byte:02X}, not {dark_squares(window):02X}")


def saved(window, path):
    """Saves in the editor, and returns the panel once its file has been replaced."""
    before = path.stat().st_ino if path.exists() else None
    window.key("ctrl+s")
    wait_for(lambda: path.exists() and path.stat().st_ino != before, "the file")
    return json.loads(path.read_text())
