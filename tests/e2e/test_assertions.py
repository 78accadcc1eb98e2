"""What a firmware team's tests rest on: expect, virtual time, --strict and the final outputs."""

import json
import pathlib
import signal
import subprocess
import sys

import pytest
from PIL import Image

from harness import PATIENCE_S, ROOT, SEGLCD, environment, eventually, play, read_line, seglcd

PANEL = ROOT / "examples" / "boiler" / "panel.json"
HEATING = "S 70 C8 E0 00 A7 70 CB C0 P\n"
OVERFLOW = "S 70 26 00 00 P\n"


def test_a_failed_expect_gives_the_place_both_values_and_a_drawing(tmp_path):
    script = tmp_path / "test.i2c"
    script.write_text(f'# heating\n\n{HEATING}expect temp "22.0"\nexpect flame off\n'
                      'expect temp "21.5"\n')
    first, *drawing, second = seglcd("play", PANEL, script, status=1).stderr.splitlines()
    assert f"{script}:4: " in first and '"22.0"' in first and '"21.5"' in first
    assert len(drawing) >= 3 and "|" in "".join(drawing)
    assert f"{script}:5: " in second and "on" in second and "off" in second


@pytest.mark.parametrize("script, line", [
    (HEATING + "S 70 GG P\n" + HEATING, 2), ("\n# first\nshwo temp 1\n" + HEATING, 3),
    ("bogus\n", 1), (HEATING + "repeat 2\n" + HEATING, 2), (HEATING + "00 " * 100_000, 2)],
    ids=range(5))
def test_a_faulty_line_ends_the_run(script, line):
    assert f"stdin:{line}: " in seglcd("play", PANEL, "-", stdin=script, status=2).stderr


def test_an_empty_script_is_fine_and_a_missing_one_is_not(tmp_path):
    assert play(PANEL, "# nothing\n")["time_ms"] == 0
    for path in (tmp_path / "absent.i2c", tmp_path):
        assert str(path) in seglcd("play", PANEL, path, status=2).stderr


def test_within_moves_virtual_time_to_the_moment():
    # Blink mode 2 at 1536 Hz has a period of a second, whose second half is blank.
    blinking = f"set clock 1536\n{HEATING}S 70 72 P\n"
    assert play(PANEL, blinking + "expect flame off within 9s\n")["time_ms"] == pytest.approx(500)
    result = seglcd("play", PANEL, "-", "--state", "-", status=1,
                    stdin=HEATING + "expect flame off within 86400s\n")
    assert json.loads(result.stdout)["time_ms"] == 86_400_000


@pytest.mark.skipif(sys.platform != "linux", reason="counts wake-ups in /proc")
def test_within_sleeps_until_another_client_makes_it_true(serve):
    server = serve(PANEL, "--headless")
    waiter, firmware = server.connect(), server.connect()

    def wake_ups():
        return sum(int(line.split()[1])
                   for task in pathlib.Path(f"/proc/{server.process.pid}/task").iterdir()
                   for line in (task / "status").read_text().splitlines()
                   if line.startswith("voluntary_ctxt_switches"))

    waiter.send('expect temp "21.5" within 600s\n')
    before = wake_ups()
    assert firmware.ask("expect flame on within 2s").startswith("error")
    assert wake_ups() - before < 15
    firmware.ok(HEATING.strip())
    assert waiter.reply() == "ok"


def test_manual_time_gives_identical_outputs(tmp_path):
    def outputs(folder):
        folder.mkdir()
        names = ["state", "png", "record", "gif", "vcd"]
        seglcd("run", PANEL, "--headless", "--time", "manual", "--power-on", "random",
               *(word for name in names for word in (f"--{name}", folder / name)),
               "--width", 200, "--", SEGLCD, "send", HEATING.strip(), "S 70 71 P", "wait 1234ms",
               "expect flame on within 1s")
        return [(folder / name).read_bytes() for name in names]

    assert outputs(tmp_path / "first") == outputs(tmp_path / "second")


def test_strict_fails_on_a_warning_but_not_on_a_note():
    def run(line, *options, status):
        return seglcd("run", PANEL, "--headless", *options, "--", SEGLCD, "send", HEATING.strip(),
                      line.strip(), status=status).stderr

    assert "ram-overflow" in run(OVERFLOW, "--strict", status=1)
    run(OVERFLOW, status=0)
    assert "other-address" in run("S A0 P", "--strict", status=0)
    seglcd("play", PANEL, "-", "--strict", stdin=HEATING + OVERFLOW, status=1)


@pytest.fixture
def outputs(tmp_path):
    """Options for --state and --png, which must have been written when the test ends."""
    yield ["--state", tmp_path / "end.json", "--png", tmp_path / "end.png", "--width", "333"]
    assert json.loads((tmp_path / "end.json").read_text())["text"]["temp"] == "21.5"
    assert Image.open(tmp_path / "end.png").width == 333


@pytest.mark.parametrize("ending, status", [
    ("", 0), ("expect flame off\n", 1), (OVERFLOW, 1), ("nonsense\n", 2)])
def test_outputs_at_each_end_of_a_script(outputs, ending, status):
    seglcd("play", PANEL, "-", "--strict", *outputs, stdin=HEATING + ending, status=status)


@pytest.mark.parametrize("ending, status", [("exit 7", 7), ("kill -KILL $$", 137)])
def test_outputs_after_the_firmware_dies(outputs, ending, status):
    seglcd("run", PANEL, "--headless", *outputs, "--", "sh", "-c",
           f'"$0" send "{HEATING.strip()}"; {ending}', SEGLCD, status=status)


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_outputs_after_a_signal_to_a_server(serve, outputs, how):
    server = serve(PANEL, "--headless", *outputs)
    server.connect().ok(HEATING.strip())
    assert server.stop(how) == 0


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("then", ["", "repeat 1000000\nrepeat 1000000\nwait 1ms\nend\nend\n"],
                         ids=["reading", "busy"])
def test_outputs_after_a_signal_to_play(outputs, how, then):
    with subprocess.Popen([SEGLCD, "play", PANEL, "-", "--replies", *outputs], env=environment(),
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        process.stdin.write(HEATING.encode())
        assert read_line(process.stdout) == "ok AAAAAAAA"
        process.stdin.write(then.encode())
        if then:
            stat = pathlib.Path(f"/proc/{process.pid}/stat")
            eventually(lambda: not stat.exists() or stat.read_text().split()[2] == "R")
        process.send_signal(how)
        assert process.wait(PATIENCE_S) == 128 + how
