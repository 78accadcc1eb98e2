"""`seglcd demo` on a user's own panel."""

import json
import random

import pytest

from harness import ROOT, lit, seglcd, write_panel


def demo(panel, *options):
    """The state after one showing, which must raise no warning."""
    result = seglcd("demo", panel, "--headless", "--time", "manual", "--strict",
                    "--listen", "127.0.0.1:0", "--state", "-", *options)
    assert "demo:" not in result.stderr
    return json.loads(result.stdout.split("\n", 1)[1])


def row(kind, count, **keys):
    return {"id": "row", "type": kind, "count": count, "at": [2, 2], "height": 9, **keys}


def label(name, **keys):
    return {"id": name, "type": "label", "text": name, "at": [2, 20], "height": 3, **keys}


@pytest.mark.parametrize("chip", ["PCF85176", "PCF8576E", "PCE85176AUG"])
@pytest.mark.parametrize("mux", [1, 2, 3, 4])
def test_every_chip_and_mode_ends_lit(tmp_path, chip, mux):
    panel = write_panel(tmp_path, [
        row("7seg", 3, wire="S0"), label("on", wire="S30/BP0"),
        {"id": "bar", "type": "bar", "count": 4, "at": [2, 30], "size": [20, 4], "wire": "S32"},
    ], driver={"chip": chip, "mux": mux})
    state = demo(panel, "--power-on", "random")
    assert state["text"]["row"] == "124"
    assert {"on", "bar.1", "bar.4"} <= set(lit(state))


def test_the_show_lights_all_walks_counts_and_scrolls(tmp_path):
    panel = write_panel(tmp_path, [row("14seg", 5, wire="S0"), label("bell", wire="S30/BP0")])
    panel.write_text(json.dumps({**json.loads(panel.read_text()), "name": "Oven"}))
    assert demo(panel, "--record", tmp_path / "show.i2c")["text"]["row"] == "OVEN "

    script = (tmp_path / "show.i2c").read_text().replace("\nwait", "\nstate\nwait")
    replies = seglcd("play", panel, "-", "--replies", stdin=script).stdout.splitlines()
    frames = [json.loads(reply[3:]) for reply in replies if reply.startswith("ok {")]
    everything = set(frames[0]["segments"])
    assert everything in [set(lit(frame)) for frame in frames]
    assert {name for frame in frames if len(lit(frame)) <= 6 for name in lit(frame)} == everything
    texts = [frame["text"]["row"] for frame in frames]
    assert texts.index("12309") + 1 == texts.index("12310")
    assert texts.index(" OVEN") < texts.index("VEN  ")


def test_a_half_digit_stays_blank_unless_it_can_show_its_digit(tmp_path):
    panel = write_panel(tmp_path, [row("7seg", 3)], pins={
        "S0": [["row.1.b", "row.1.c"]],
        **{f"S{2 * n + k}": [f"row.{n}.{part}" for part in parts]
           for n in (2, 3) for k, parts in enumerate(("abcd", "efg"))}})
    assert demo(panel)["text"]["row"] == "124"


@pytest.mark.parametrize("seed", range(12))
def test_any_partial_and_shared_wiring_ends_lit(tmp_path, seed):
    rng = random.Random(seed)
    kind, parts = rng.choice([("7seg", "a b c d e f g dp colon"),
                              ("14seg", "a b c d e f g1 g2 h j k l m n comma")])
    names = [f"row.{n}.{part}" for n in (1, 2, 3) for part in parts.split()]
    names += ["x", "bar.1", "bar.2", "bar.3", "dots.1.1", "dots.2.1", "dots.2.2"] * (seed % 2)
    cells = [[] for _ in range(rng.choice([1, 4, 40]))]
    for name in rng.sample(names, rng.choice([1, 5, len(names) - 2])):
        rng.choice(cells).append(name)
    panel = write_panel(tmp_path, [
        label("x"), row(kind, 3),
        {"id": "bar", "type": "bar", "count": 3, "at": [2, 30], "size": [20, 4]},
        {"id": "dots", "type": "matrix", "columns": 2, "rows": 2, "at": [40, 30], "size": [4, 4]},
    ], pins={f"S{pin}": [cell] for pin, cell in enumerate(cells) if cell})
    assert lit(demo(panel))


def test_a_panel_with_nothing_wired_has_an_empty_show(tmp_path):
    assert demo(write_panel(tmp_path, [row("7seg", 2)]))["segments"] == {}


@pytest.mark.parametrize("name", ["wall", "thermostat", "fuel-pump"])
def test_a_copy_of_a_bundled_panel_gets_a_made_up_show(tmp_path, name):
    copy = tmp_path / f"{name}.json"
    copy.write_bytes((ROOT / "panels" / f"{name}.json").read_bytes())
    assert lit(demo(copy)) not in ([], lit(demo(name)))


def test_a_digit_whose_strokes_share_a_cell_shows_only_what_it_can(tmp_path):
    pattern = [[["a", "d"], "b", "c", "e"], ["f", "g"]]
    panel = write_panel(tmp_path, [row("7seg", 2, wire={"from": "S0", "pattern": pattern})])
    assert demo(panel)["text"]["row"] == "24"
