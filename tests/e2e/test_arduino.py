"""Arduino sketches on the host, built as a user's project would build them."""

import pathlib
import re
import shutil
import subprocess
import time

import pytest

from firmware import SOURCES, dies_in_a_transfer, execute, impostor, nobody, run, warnings
from harness import BUILD, PATIENCE_S, ROOT, environment, read_line

EXAMPLE = BUILD / "examples/arduino/example_arduino"
AVR = pathlib.Path("/usr/share/arduino/hardware/arduino/avr")


def build(folder, *lines, languages="NONE", status=0):
    (folder / "CMakeLists.txt").write_text("\n".join(
        ["cmake_minimum_required(VERSION 3.16)", f"project(firmware {languages})", *lines, ""]))
    configured = execute("cmake", "-S", folder, "-B", folder / "build", "-G", "Ninja",
                         "-DCMAKE_BUILD_TYPE=Release", status=status)
    return configured if status else execute("cmake", "--build", folder / "build")


@pytest.fixture(scope="module")
def sketches(tmp_path_factory):
    """From a folder with an awkward name, with one tab as Notepad saves it."""
    folder = tmp_path_factory.mktemp("arduino") / "my sketches"
    shutil.copytree(SOURCES, folder)
    tab = folder / "Quirks/Quirks.ino"
    tab.write_bytes(b"\xEF\xBB\xBF" + tab.read_bytes().replace(b"\n", b"\r\n"))
    build(folder, "set(CMAKE_CXX_STANDARD 11)", "include(FetchContent)",
          f'FetchContent_Declare(seglcd SOURCE_DIR "{ROOT}")',
          "FetchContent_MakeAvailable(seglcd)", "seglcd_add_sketch(parity Parity/Parity.ino)",
          "seglcd_add_sketch(quirks Quirks LIBRARIES Glass OldStyle WIRE_BUFFER 40)",
          "seglcd_add_sketch(project Project LIBRARIES Windows)",
          f"seglcd_add_sketch(scanner {AVR / 'libraries/Wire/examples/i2c_scanner'})")
    return folder / "build"


@pytest.fixture(scope="module")
def uno(tmp_path_factory):
    """The parity sketch, built against Debian's Arduino core."""
    elf = tmp_path_factory.mktemp("uno") / "parity.elf"
    core = AVR / "cores/arduino"
    wire, spi, eeprom = [AVR / "libraries" / name / "src" for name in ("Wire", "SPI", "EEPROM")]
    names = ["main.cpp", "Print.cpp", "Stream.cpp", "WString.cpp", "WMath.cpp", "abi.cpp",
             "HardwareSerial.cpp", "HardwareSerial0.cpp", "wiring.c", "wiring_digital.c", "hooks.c",
             "wiring_pulse.c"]
    execute("avr-gcc", "-mmcu=atmega328p", "-Os", "-w", "-std=gnu++11", "-fpermissive",
            "-fno-exceptions", "-fno-threadsafe-statics", "-ffunction-sections",
            "-Wl,--gc-sections", "-DF_CPU=16000000L", "-DARDUINO=10819", "-DDECIMAL_DIG=9",
            f"-I{core}", f"-I{wire}", f"-I{spi}", f"-I{eeprom}",
            f"-I{AVR / 'variants/standard'}",
            *[core / name for name in names], wire / "Wire.cpp", wire / "utility/twi.c",
            spi / "SPI.cpp", "-x", "c++", SOURCES / "Parity/Parity.ino", "-o", elf)
    return elf


def test_the_host_and_an_uno_send_and_print_the_same(sketches, uno, tmp_path):
    on_host = run(tmp_path, sketches / "parity", "--for", "2s")
    on_uno = run(tmp_path, BUILD / "seglcd-avr", uno, "--for", "2s")
    assert on_host.transfers == on_uno.transfers
    assert on_host.stdout.splitlines() == on_uno.stdout.splitlines()
    assert re.findall(r"send\(.*= (\d)", on_host.stdout) == list("0230002")
    assert on_host.stdout.endswith("end\n") and on_host.digits == on_uno.digits == "12"
    # 21 bytes of 9 bits, at 16 MHz / (16 + 2 * 200 * 16) and then 16 MHz / (16 + 2 * 200 * 4).
    assert re.findall(r"timeTransfer\(\) = (\d+)", on_host.stdout) == ["0", "8", "2", "0"]
    assert "S 70" + " E0" * 32 + " P" in on_host.transfers
    assert "holds 32 bytes, so it dropped the last 8 of 40" in on_host.stderr


def test_a_sketch_needs_no_prototypes(sketches, tmp_path):
    lines = (SOURCES / "Quirks/Quirks.ino").read_text().splitlines()
    line = next(number for number, text in enumerate(lines, 1) if "__LINE__" in text)
    result = run(tmp_path, sketches / "quirks", "--for", "2s", stdin="prototypes\n")
    assert result.stdout.split() == [f"46789htonv{line}", "0"]
    assert result.transfers == ["S 70 C8 P", "S 70 E0 P"]


def test_a_project_and_a_library_from_other_boards_and_computers(sketches, tmp_path):
    result = run(tmp_path, sketches / "project", "--for", "1s", stdin="typed")
    assert result.stdout.split() == ["0", "10000", "7", "two", "-5", str(2 ** 40), "-6", "TYPED"]
    assert result.transfers == ["S 70 C8 E0 00 60 P", "S 70 C8 E0 00 A7 P"]


def test_arduinos_own_scanner_finds_the_chip(sketches, tmp_path):
    result = run(tmp_path, sketches / "scanner", "--for", "1s")
    assert re.findall(r"found at address (\w+)", result.stdout) == ["0x38"]


def test_the_buffer_can_be_changed(sketches, tmp_path):
    result = run(tmp_path, sketches / "quirks", "--for", "2s", stdin="long\n")
    assert [transfer.count("E0") for transfer in result.transfers] == [0, 40, 45, 1]
    assert result.stderr.count("dropped") == 1


def test_hours_of_virtual_time_pass_at_once(sketches, tmp_path):
    result = run(tmp_path, sketches / "quirks", "--for=3610s", stdin="time\n")
    assert (result.stdout.split()[0], result.state["time_ms"]) == ("3601000", 3610000)


def test_in_real_time_it_is_not_early(serve):
    server = serve("--headless")
    began = time.monotonic()
    execute(EXAMPLE, "--for", "950ms", SEGLCD_ADDR=server.address)
    assert time.monotonic() - began >= 0.95
    assert server.connect().state()["text"]["digits"].strip() == "9"


def test_a_limit_also_ends_an_endless_loop(sketches, tmp_path):
    assert "endless" in run(tmp_path, sketches / "quirks", "--for", "2s", stdin="stuck\n").stderr


def test_buttons_drive_pins_and_interrupts(sketches, serve):
    server = serve("thermostat", "--headless")
    hand = server.connect()
    hand.ok("press mode")
    with subprocess.Popen([sketches / "quirks", "--button", "up=2", "--button", "mode=A0:high",
                           "--for", f"{PATIENCE_S}s"], stdin=subprocess.PIPE, bufsize=0,
                          stdout=subprocess.PIPE,
                          env=environment(SEGLCD_ADDR=server.address)) as sketch:
        sketch.stdin.write(b"buttons\n")
        assert read_line(sketch.stdout).strip() == "1110"
        hand.send("press up\nrelease up\n")
        assert read_line(sketch.stdout).strip() == "0"
        assert read_line(sketch.stdout).strip() == "0111"
    for option, message in [("upp=2", "upp"), ("up=B7", "usage"), ("up=2:hi", "usage")]:
        assert message in execute(EXAMPLE, "--button", option, status=2,
                                  SEGLCD_ADDR=server.address).stderr


def test_without_an_emulator_it_gets_error_4_and_ends():
    for place, message in [(nobody(), "cannot be reached"),
                           (impostor(dies_in_a_transfer), "has gone away")]:
        with place as address:
            result = execute(EXAMPLE, status=2, SEGLCD_ADDR=address)
        assert result.stdout == "I2C error 4\n" and result.stderr.count(message) == 1


def test_the_example_is_repeatable(tmp_path):
    records = []
    for _ in range(2):
        result = run(tmp_path, EXAMPLE, "--for", "5s")
        records.append((tmp_path / "record.i2c").read_text())
    assert (result.digits, warnings(result.state)) == ("49", []) and records[0] == records[1]


def test_the_installed_core_works_after_a_move(tmp_path):
    execute("cmake", f"-DCMAKE_INSTALL_PREFIX={tmp_path / 'prefix'}", "-P",
            BUILD / "src/adapters/cmake_install.cmake")
    moved = (tmp_path / "prefix").rename(tmp_path / "moved")
    shutil.copytree(ROOT / "include", tmp_path / "include")
    shutil.copy(ROOT / "examples/arduino/Counter/Counter.ino", tmp_path)
    build(tmp_path, "add_library(seglcd::client INTERFACE IMPORTED)",
          "include_directories(include)",
          f'include("{next(moved.rglob("SeglcdArduino.cmake"))}")',
          "seglcd_add_sketch(counter Counter.ino)", languages="CXX")
    assert str(ROOT / "src") not in (tmp_path / "build/build.ninja").read_text()
    assert run(tmp_path, tmp_path / "build/counter", "--for", "350ms").digits == "3"


def test_the_manuals_command_builds_a_sketch_without_cmake(tmp_path):
    blocks = re.findall(r"```console\n(.*?)```", (ROOT / "docs/connect.md").read_text(), re.DOTALL)
    command = next(block for block in blocks if "g++" in block)
    shutil.copytree(ROOT / "include", tmp_path / "prefix/include")
    for part in ("arduino", "board"):
        shutil.copytree(ROOT / "src/adapters" / part, tmp_path / "prefix/share/seglcd" / part)
    shutil.copytree(SOURCES / "Glass", tmp_path / "Library")
    (tmp_path / "Clock.ino").write_text(
        "#include <Glass.h>\nGlass glass;\nvoid setup() { glass.fill(2); }\nvoid loop() {}\n")
    execute("sh", "-ec", 'cd "$0"\n' + command.replace("=/usr/local", "=prefix"), tmp_path)
    assert run(tmp_path, tmp_path / "clock", "--for", "1s").transfers == [
        "S 70 C8 P", "S 70 E0 E0 P"]


@pytest.mark.parametrize("call, message", [
    ("seglcd_add_sketch(x Missing)", "there is no sketch"),
    ("seglcd_add_sketch(x . WIRE_BUFFER many)", "Write seglcd_add_sketch"),
])
def test_a_faulty_call_is_explained(tmp_path, call, message):
    assert message in build(tmp_path, f'add_subdirectory("{ROOT}" seglcd)', call, status=1).stderr
