import pytest

pytest.register_assert_rewrite("harness")

from harness import Server  # noqa: E402


@pytest.fixture
def serve():
    """Starts emulators: serve("thermostat", "--headless"). Each must end cleanly."""
    servers = []

    def start(*args, **keywords):
        servers.append(Server(*args, **keywords))
        return servers[-1]

    yield start
    ends = [(server.stop(), server.stderr()) for server in servers
            if server.process.returncode is None]
    for status, stderr in ends:
        assert status in (0, 1), stderr
