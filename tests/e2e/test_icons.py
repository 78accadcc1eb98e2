"""The icon library, as the program draws it."""

import json
import re

import pytest
from PIL import Image, ImageChops

from harness import ROOT, lit, play, seglcd, write_panel

ICONS = json.loads((ROOT / "assets" / "icons.json").read_text(encoding="utf-8"))
IN_PARTS = [name for name, icon in ICONS.items() if "parts" in icon]
COLUMNS, CELL = 10, (48, 32)  # In millimetres, with icons 24 high.


def ink(panel, script, folder, width_px):
    """White where a script darkens the glass."""
    pictures = []
    for lines in ("show all off\n", script):
        seglcd("play", panel, "-", "--png", folder / "ink.png", "--width", width_px, stdin=lines)
        with Image.open(folder / "ink.png") as picture:
            pictures.append(picture.convert("L"))
    return ImageChops.difference(*pictures).point(lambda v: 255 * (v > 70))


def test_the_library_has_what_real_glass_has():
    listed = [line.split()[0] for line in seglcd("list", "--icons").stdout.splitlines()]
    assert listed == list(ICONS) and len(listed) >= 40
    assert {"battery", "signal", "bell", "lock", "flame", "snowflake", "drop", "fan", "sun", "moon",
            "arrow-up", "arrow-down", "warning", "wrench"} <= set(listed) - set(IN_PARTS)
    assert {"battery-level", "signal-level"} <= set(IN_PARTS)


def test_every_icon_is_as_wide_as_it_says_and_centred_in_its_height(tmp_path):
    rows = -(-len(ICONS) // COLUMNS)
    width, height = COLUMNS * CELL[0], rows * CELL[1]
    corners = [(i % COLUMNS * CELL[0], i // COLUMNS * CELL[1]) for i in range(len(ICONS))]
    elements = [{"id": name, "type": "icon", "icon": name, "at": [x + 4, y + 4], "height": 24,
                 "wire": f"{i // 40}:S{i % 40}/BP0"}
                for i, (name, (x, y)) in enumerate(zip(ICONS, corners))]
    # A frame to measure by.
    elements.append({"id": "frame", "type": "shape", "at": [0, 0], "stroke": 1, "wire": "7:S0/BP0",
                     "path": f"M.5 .5 H{width - .5} V{height - .5} H.5 Z"})
    for element in elements:
        element["at"] = [value + 10 for value in element["at"]]
    panel = write_panel(tmp_path, elements, size=[width + 20, height + 20],
                        driver={"devices": [{"address": 56, "subaddress": i} for i in range(8)]})
    sheet = ink(panel, "show all on\n", tmp_path, 2400)
    sheet = sheet.crop(sheet.getbbox())
    scale = sheet.width / width
    for (name, icon), (x, y) in zip(ICONS.items(), corners):
        cell = [round(scale * edge) for edge in (x + 2, y + 2, x + CELL[0] - 2, y + CELL[1] - 2)]
        left, top, right, bottom = (edge / scale - 2 for edge in sheet.crop(cell).getbbox())
        assert (left, right, top + bottom) == pytest.approx((0, icon["width"], 24), abs=0.8), name
        assert top > -0.5, name


@pytest.mark.parametrize("name", IN_PARTS)
def test_parts_light_in_turn_and_add_up_to_the_plain_icon(name, tmp_path):
    def panel(icon):
        return write_panel(tmp_path, [{"id": "it", "type": "icon", "icon": icon, "at": [8, 8],
                                       "height": 24, "wire": "S0/BP0"}], name=f"{icon}.json")

    assert lit(play(panel(name), "show it 2\n")) == ["it.1", "it.2"]
    areas = [ink(panel(name), f"show it {count}\n", tmp_path, 300).histogram()[255]
             for count in (1, 2, 3, 4)]
    assert areas == sorted(set(areas))
    whole = ink(panel(name.removesuffix("-level")), "show it on\n", tmp_path, 300)
    assert areas[-1] == pytest.approx(whole.histogram()[255], rel=0.02)


def test_the_docs_name_every_icon():
    page = (ROOT / "docs" / "icons.md").read_text(encoding="utf-8")
    assert set(ICONS) <= set(re.findall(r"`([a-z-]+)`", page))
