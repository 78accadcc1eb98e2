"""--record, --vcd and --gif."""

import json
import random
import resource
import signal
import subprocess

import pytest
from PIL import Image, ImageChops, ImageSequence, ImageStat

from analysers import convert, digits_panel, sigrok_decode, sigrok_finds
from harness import (PATIENCE_S, SEGLCD, environment, eventually, lit, play, reference, seglcd,
                     write_panel)

DRIVERS = ["biro-weather-mux3", "kaiser-vim878", "lx-vario-cascade", "periph-no-reselect",
           "seglcd-4dr821b", "zephyr-molnar"]
EIGHTS = "S 70 C8 E0 00 EF EF EF P\n"
OUTPUTS = ["--record", "--gif", "--vcd"]


@pytest.fixture
def panel(tmp_path):
    return digits_panel(tmp_path)


def without_messages(state):
    """Those name lines, which differ between a run and its recording."""
    return {**state, "findings": [(each["code"], each["count"]) for each in state["findings"]]}


def random_line(chance):
    data = " ".join(f"{chance.randrange(256):02X}" for _ in range(chance.randrange(1, 30)))
    return chance.choice([
        f"S 70 {data} P", f"S 70 C8 E0 00 {data} P", f"S 70 {data}", f"{data} P", f"S A0 {data} P",
        f"wait {chance.randrange(10**7) / 1000}us", f"wait {chance.randrange(900)}ms", "P", "reset",
        f"set vlcd {chance.uniform(2.6, 5)}", f"set clock {chance.choice([0, 1850, 2333.3])}",
        f"set temperature {chance.randrange(-30, 70)}", "press up", "release up",
        f'P\nshow n "{chance.randrange(1000)}"'])


@pytest.mark.parametrize("seed, options", enumerate([
    [], [], ["--power-on", "random"], ["--chip", "PCF8576E", "--power-on", "random:9"],
    ["--set", "vlcd=4.1", "--set", "vdd=5", "--power-on", "ones"], ["--chip", "PCE85176AUG"]]))
def test_a_recording_plays_back_to_the_same_state(tmp_path, seed, options):
    panel = write_panel(tmp_path, [
        {"id": "n", "type": "7seg", "count": 3, "at": [6, 8], "height": 22, "wire": "S0"},
        {"id": "up", "type": "button", "at": [70, 10]}])
    chance = random.Random(seed)
    script = "\n".join(random_line(chance) for _ in range(chance.choice([12, 300]))) + "\nP\n"
    recording = tmp_path / "run.i2c"
    state = play(panel, script, "--record", recording, *options)
    assert without_messages(play(panel, recording.read_text())) == without_messages(state)


def test_a_recording_is_readable(panel):
    script = "[0x70 0xC8]\nwait 0.5s\ns 70\nwait 40us\n00,60 p\nset vlcd 3.1\nstate\nwait 2s\n"
    assert seglcd("play", panel, "-", "--record", "-", stdin=script).stdout.splitlines() == [
        "# seglcd recording, format 1", f"# panel: {panel}", "S 70 C8 P", "wait 500ms",
        "S 70 00 60 P", "wait 40us", "set vlcd 3.1", "wait 2s"]


def test_a_killed_server_leaves_a_usable_recording(serve, panel, tmp_path):
    recording = tmp_path / "run.i2c"
    server = serve(panel, "--headless", "--record", recording)
    client = server.connect()
    client.ok("S 70 C8 E0 00 60 A7 P")
    client.ok("S 70 04 E3")
    eventually(lambda: recording.exists() and "E3" in recording.read_text())
    server.stop(signal.SIGKILL)
    assert play(panel, recording.read_text())["text"]["n"] == "123"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["panel.json", "run.i2c"]


def test_a_flush_does_not_cut_a_transfers_line(serve, panel, tmp_path):
    recording = tmp_path / "run.i2c"
    server = serve(panel, "--headless", "--time", "manual", "--record", recording)
    client = server.connect()
    client.ok("S 70 C8 E0")
    eventually(lambda: recording.exists() and "C8 E0" in recording.read_text())
    client.ok("00 60 P")
    assert server.stop() == 0
    assert recording.read_text().endswith("\nS 70 C8 E0 00 60 P\n")


def test_a_killed_play_leaves_a_usable_recording(panel, tmp_path):
    recording = tmp_path / "run.i2c"
    with subprocess.Popen([SEGLCD, "play", panel, "-", "--record", recording], env=environment(),
                          stdin=subprocess.PIPE, bufsize=0) as process:
        process.stdin.write(EIGHTS.encode())
        eventually(recording.exists)
        process.kill()
    assert play(panel, recording.read_text())["text"]["n"] == "888"


@pytest.mark.parametrize("option", [*OUTPUTS, "--state", "--png"])
def test_no_output_overwrites_an_input(panel, tmp_path, option):
    script = tmp_path / "in.i2c"
    script.write_text(EIGHTS)
    (tmp_path / "alias").symlink_to(script)
    before = panel.read_text()
    for victim in (tmp_path / "alias", panel):
        result = seglcd("play", panel, script, option, victim, status=2)
        assert "overwrite an input" in result.stderr
    assert (script.read_text(), panel.read_text()) == (EIGHTS, before)


def test_two_outputs_cannot_share_a_file(panel):
    assert "both write" in seglcd("play", panel, "-", "--vcd", "-", "--state", "-", status=2).stderr


@pytest.mark.parametrize("option", OUTPUTS)
def test_an_old_file_outlives_a_run_that_never_starts(serve, panel, tmp_path, option):
    old = tmp_path / "old"
    old.write_text("precious")
    seglcd("play", panel, "-", option, old, stdin="no capture at all\n", status=2)
    taken = serve(panel, "--headless").address
    seglcd(panel, "--headless", "--listen", taken, option, old, status=2)
    assert old.read_text() == "precious"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["old", "panel.json"]


@pytest.mark.parametrize("option", OUTPUTS)
def test_an_old_file_outlives_a_full_disk(panel, tmp_path, option):
    def shrink_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    old = tmp_path / "old"
    old.write_text("precious")
    script = tmp_path / "in.i2c"
    script.write_text(f"repeat 100\n{EIGHTS}end\n")
    result = subprocess.run([SEGLCD, "play", panel, script, option, old], preexec_fn=shrink_disk,
                            capture_output=True, text=True, env=environment(), timeout=PATIENCE_S)
    assert result.returncode == 2 and str(old) in result.stderr
    assert old.read_text() == "precious"


def read_vcd(path):
    """For each signal, its (nanosecond, value) pairs."""
    header, body = path.read_text().split("$enddefinitions $end")
    assert "$timescale 100 ns" in header
    names = {words[3]: words[4] for words in map(str.split, header.splitlines())
             if words[0] == "$var"}
    signals, now = {name: [] for name in names.values()}, 0
    for line in body.split("\n")[1:-1]:
        if line[0] == "#":
            assert int(line[1:]) * 100 >= now
            now = int(line[1:]) * 100
        else:
            value, code = line[1:].split() if line[0] == "r" else line
            signals[names[code]].append((now, float(value)))
    return signals


def test_sigrok_finds_the_bytes_and_acks_in_a_vcd(panel, tmp_path):
    lines = ["S 70 C8 E0 26 FF 00 P", "S 74 48 P", "S 70 48", "S 71 P", "S 70 60 P"]
    seglcd("play", panel, "-", "--vcd", tmp_path / "bus.vcd", stdin="\n".join(lines))
    assert sigrok_finds(sigrok_decode(tmp_path / "bus.vcd")) == (lines, "AAAAAN" "NN" "AA" "N" "AA")


def test_a_vcd_keeps_to_400_khz_and_to_the_transfers_times(panel, tmp_path):
    script = "wait 1ms\nS 70 48 P\nS 70 48 P\nwait 4ms\nS 70 48 P\n"
    seglcd("play", panel, "-", "--vcd", tmp_path / "bus.vcd", stdin=script)
    signals = read_vcd(tmp_path / "bus.vcd")
    assert set(signals) == {"SCL", "SDA"}
    rises = [ns for ns, level in signals["SCL"][1:19 * 2] if level]
    assert {b - a for a, b in zip(rises, rises[1:])} == {2500}
    log = sigrok_decode(tmp_path / "bus.vcd", "--protocol-decoder-samplenum",
                        "-A", "i2c=start:stop")
    start, stop, second, _, third, _ = (int(row.split("-")[0]) * 100 for row in log.splitlines())
    assert (start, second - stop, third) == (1_000_000, 1300, 5_000_000)


def test_the_pins_in_a_vcd_have_the_data_sheets_rms(panel, tmp_path):
    script = "set vlcd 3\nset clock 2400\nS 70 C8 E0 00 80 P\nwait 50ms\n"
    seglcd("play", panel, "-", "--vcd", tmp_path / "pins.vcd", "--vcd-pins", stdin=script)
    signals = read_vcd(tmp_path / "pins.vcd")

    def rms(segment, backplane):
        def volts(pin, ns):
            return [value for since, value in signals[pin] if since <= ns][-1]
        frame = [20_000_000 + (tick + 0.5) * 1e9 / 2400 for tick in range(24)]
        return (sum((volts(segment, ns) - volts(backplane, ns)) ** 2 for ns in frame) / 24) ** 0.5

    assert rms("S0", "BP0") == pytest.approx(0.577 * 3, abs=0.005)
    assert rms("S0", "BP1") == pytest.approx(0.333 * 3, abs=0.005)
    assert sigrok_finds(sigrok_decode(tmp_path / "pins.vcd"))[0] == ["S 70 C8 E0 00 80 P"]


@pytest.mark.parametrize("name", DRIVERS)
def test_a_driver_survives_vcd_and_sigrok(tmp_path, name):
    folder = reference(f"drivers/{name}")
    panel, dump = folder / "panel.json", tmp_path / "bus.vcd"
    expected = json.loads((folder / "expected.json").read_text())
    seglcd("play", panel, folder / "trace.i2c", "--vcd", dump)
    log = sigrok_decode(dump)
    assert log.count("NACK") == expected["nacks"]
    for capture in (log, dump.read_text()):
        assert lit(play(panel, capture)) == sorted(expected["lit"])
        lines, messages = convert(panel, "-", stdin=capture)
        assert lines == convert(panel, folder / "trace.i2c")[0] and "differ" not in messages


def film(panel, script, *options):
    """The frames of a GIF, each with its milliseconds."""
    path = panel.with_name("run.gif")
    seglcd("play", panel, "-", "--gif", path, *options, stdin=script)
    with Image.open(path) as gif:
        assert gif.info["loop"] == 0
        return [(frame.convert("RGB"), frame.info["duration"])
                for frame in ImageSequence.Iterator(gif)]


def brightness(picture):
    return ImageStat.Stat(picture.convert("L")).mean[0]


@pytest.mark.parametrize("look", ["reflective", "backlit", "negative"])
def test_a_gif_ends_on_the_picture_of_the_png(tmp_path, look):
    panel = digits_panel(tmp_path, glass={"look": look})
    frames = film(panel, "S 70 C8 E0 00 60 A7 00 P\n", "--png", tmp_path / "end.png",
                  "--width", 400)
    still = Image.open(tmp_path / "end.png").convert("RGB")
    assert still.size == frames[-1][0].size and still.width == 400
    assert max(ImageStat.Stat(ImageChops.difference(still, frames[-1][0])).rms) < 2


def test_a_gif_fades_as_the_glass_does(panel):
    def fade_ms(temperature):
        frames = film(panel, f"set temperature {temperature}\nwait 1s\n{EIGHTS}wait 59s\n",
                      "--width", 200)
        shades = [brightness(picture) for picture, _ in frames]
        assert shades == sorted(shades, reverse=True) and len(set(shades)) > 3
        assert sum(ms for _, ms in frames) == 60_000 and frames[0][1] >= 1000
        return sum(ms for _, ms in frames[1:-1])

    assert 120 <= fade_ms(25) <= 400
    assert fade_ms(-10) > 600


def test_a_gif_blinks_at_the_chips_rate_and_stays_small(panel):
    # Blink mode 2 is the clock over 1536: here, once a second.
    frames = film(panel, f"set clock 1536\n{EIGHTS}S 70 72 P\nwait 6s\n")
    shades = [shade for picture, ms in frames for shade in [brightness(picture)] * (ms // 40)]
    middle = (min(shades) + max(shades)) / 2
    appears = [40 * i for i in range(1, len(shades)) if shades[i - 1] > middle >= shades[i]]
    assert len(appears) == 6
    assert [b - a for a, b in zip(appears[1:], appears[2:])] == [1000] * 4
    assert panel.with_name("run.gif").stat().st_size < 1_000_000


def test_a_still_day_makes_a_small_gif_and_an_endless_one_stops(panel):
    film(panel, EIGHTS, "--width", 100)
    short = panel.with_name("run.gif").stat().st_size
    assert sum(ms for _, ms in film(panel, EIGHTS + "wait 86400s\n", "--width", 100)) == 86_400_000
    assert panel.with_name("run.gif").stat().st_size < short + 5000
    result = seglcd("play", panel, "-", "--gif", panel.with_name("run.gif"), "--width", 16,
                    stdin=EIGHTS + "S 70 71 P\nwait 30000000s\n", status=2)
    assert "30000 frames, the limit" in result.stderr


def test_a_live_gif_follows_a_change_of_panel(serve, panel, tmp_path):
    server = serve(panel, "--headless", "--time", "manual", "--gif", tmp_path / "live.gif",
                   "--width", 200)
    client = server.connect()
    client.ok(EIGHTS.strip())
    client.ok("wait 1s")
    digits_panel(tmp_path, count=2, glass={"look": "negative"})
    eventually(lambda: client.state()["text"]["n"] == "88")
    client.ok("wait 1s")
    assert server.stop() == 0
    with Image.open(tmp_path / "live.gif") as gif:
        shades = [brightness(frame) for frame in ImageSequence.Iterator(gif)]
    assert shades[-1] < 0.7 * shades[-2]
