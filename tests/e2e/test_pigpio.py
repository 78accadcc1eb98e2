"""pigpio's socket protocol, spoken by Debian's Python module and by hand."""

import socket
import struct

import pigpio
import pytest

from firmware import PYTHON, SHOW_12, run, transfers, warnings
from harness import PATIENCE_S, ROOT, read_line


@pytest.fixture
def server(serve, tmp_path):
    started = serve("--headless", "--time", "manual", "--pigpio", "127.0.0.1:0", "--record",
                    tmp_path / "record.i2c")
    line = read_line(started.process.stdout)
    assert line.startswith("pigpio on 127.0.0.1:")
    started.pigpio = ("127.0.0.1", int(line.rsplit(":", 1)[1]))
    return started


@pytest.fixture
def pi(server, monkeypatch):
    """Its calls return error numbers instead of raising."""
    monkeypatch.setattr(pigpio, "exceptions", False)
    connection = pigpio.pi(*server.pigpio)
    assert connection.connected
    yield connection
    connection.stop()


def digits(server):
    return server.connect().state()["text"]["digits"].strip()


def request(command, p1=0, p2=0, extension=b""):
    return struct.pack("<IIII", command, p1, p2, len(extension)) + extension


def exchange(server, sent):
    """The results, once the server has closed the connection."""
    with socket.create_connection(server.pigpio, timeout=PATIENCE_S) as link:
        link.sendall(sent)
        link.shutdown(socket.SHUT_WR)
        return [reply[3] for reply in struct.iter_unpack("<IIIi", link.makefile("rb").read())]


def test_every_kind_of_write(server, pi):
    lcd = pi.i2c_open(1, 0x38)
    assert [pi.i2c_write_quick(lcd, 0), pi.i2c_write_byte(lcd, 0x48),
            pi.i2c_write_byte_data(lcd, 0, 0x60), pi.i2c_write_word_data(lcd, 2, 0xE3A7),
            pi.i2c_write_i2c_block_data(lcd, 6, [0x6A]), pi.i2c_write_device(lcd, [8, 0xCB]),
            pi.i2c_zip(lcd, [7, 2, 10, 0xCF, 7, 2, 12, 0xE0, 0])[0]] == [0] * 7
    assert digits(server) == "1234567"
    assert [pi.i2c_close(lcd), pi.i2c_close(lcd)] == [0, pigpio.PI_BAD_HANDLE]


def test_a_nack_ends_the_transfer_with_pigpios_error(server, pi, tmp_path):
    lcd, absent = pi.i2c_open(1, 0x38), pi.i2c_open(1, 0x39)
    assert pi.i2c_write_device(absent, [1, 2]) == pigpio.PI_I2C_WRITE_FAILED
    assert pi.i2c_write_device(lcd, [0x26, 1, 2, 3]) == pigpio.PI_I2C_WRITE_FAILED
    assert pi.i2c_read_byte(lcd) == pi.i2c_read_device(lcd, 2)[0] == pigpio.PI_I2C_READ_FAILED
    assert pi.i2c_read_i2c_block_data(lcd, 4, 2)[0] == pigpio.PI_I2C_READ_FAILED
    assert pi.i2c_open(1, 0x80) == pigpio.PI_BAD_I2C_ADDR
    assert pi.i2c_write_i2c_block_data(lcd, 0, [0] * 33) == pigpio.PI_BAD_PARAM
    pi.stop()
    server.stop()
    assert transfers(tmp_path / "record.i2c") == [
        "S 72 P", "S 70 26 01 02 P", "S 71 P", "S 71 P", "S 70 04 S 71 P"]


def test_bit_banged_i2c(server, pi):
    program = [4, 0x38, 2, 7, 5, *SHOW_12, 3, 0]
    assert pi.bb_i2c_zip(2, program)[0] == pigpio.PI_NOT_I2C_GPIO
    assert [pi.bb_i2c_open(2, 3, 100000), pi.bb_i2c_zip(2, program)[0]] == [0, 0]
    assert pi.bb_i2c_zip(2, [4, 0x39, *program[2:]])[0] == pigpio.PI_I2C_WRITE_FAILED
    assert (pi.bb_i2c_close(2), digits(server)) == (0, "12")


def test_the_rest_is_refused_and_the_connection_goes_on(server, pi):
    assert pi.write(4, 1) == pi.spi_open(0, 50000) == pigpio.PI_UNKNOWN_COMMAND
    assert pi.i2c_write_device(pi.i2c_open(1, 0x38), SHOW_12) == 0 and digits(server) == "12"


def test_a_handle_outlives_its_connection_and_requests_may_be_pipelined(server):
    assert exchange(server, request(54, 1, 0x38, bytes(4))) == [0]
    longest = request(57, extension=b"\xE0" * 65536)
    sent = request(57, extension=bytes(SHOW_12)) * 300 + longest * 3 + request(57, 9) + b"\x39\0"
    assert exchange(server, sent) == [0] * 303 + [pigpio.PI_BAD_HANDLE]
    assert digits(server) == "12"


def test_an_absurd_length_ends_only_that_connection(server, pi):
    assert exchange(server, struct.pack("<IIII", 57, 0, 0, 0xFFFFFFFF)) == [-103]
    assert pi.i2c_open(1, 0x38) == 0


def test_it_queues_for_the_bus(server, pi):
    owner = server.connect()
    owner.ok("S 70 C8 00 E3")
    lcd = pi.i2c_open(1, 0x38)
    with socket.create_connection(server.pigpio, timeout=PATIENCE_S) as vanishing:
        vanishing.sendall(request(58, lcd))
    assert pi.i2c_write_device(lcd, SHOW_12) == 0
    assert "open-transfer" in [finding["code"] for finding in owner.state()["findings"]]
    assert digits(server) == "12"


def test_example(tmp_path):
    result = run(tmp_path, PYTHON, ROOT / "examples/pigpio/counter.py",
                 options=["--pigpio", "127.0.0.1:0"])
    assert (result.digits, len(result.transfers), warnings(result.state)) == ("0", 11, [])
