"""A PNG of the product's face, behind the glass."""

import struct
import zlib

import pytest
from PIL import Image

from harness import seglcd, write_panel

FACE = {"image": "art/face.png", "at": [-20, -20], "size": [120, 80]}


@pytest.fixture
def face(tmp_path):
    (tmp_path / "art").mkdir()
    write_panel(tmp_path, [], face=FACE)
    return tmp_path / "art" / "face.png"


def draw(face, status=0):
    folder = face.parents[1]
    return seglcd("play", folder / "panel.json", "-", "--png", folder / "out.png", status=status,
                  cwd="/")


def colour_at(face, x, y):
    """At parts of the picture's width and height."""
    with Image.open(face.parents[1] / "out.png") as picture:
        return picture.convert("RGB").getpixel((int(x * picture.width), int(y * picture.height)))


@pytest.mark.parametrize("mode, size",
                         [("RGB", (30, 20)), ("P", (3001, 1999)), ("RGBA", (4000, 9))])
def test_the_face_is_found_beside_the_panel_and_fitted_to_its_size(face, mode, size):
    image = Image.new("RGB", size, (255, 0, 0))
    image.paste((0, 0, 255), (size[0] // 2, 0, *size))
    image.convert(mode).save(face)
    draw(face)
    assert colour_at(face, 0.1, 0.1) == (255, 0, 0)
    assert colour_at(face, 0.9, 0.9) == (0, 0, 255)
    assert min(colour_at(face, 0.5, 0.5)) > 120  # the glass


def test_the_ground_shows_through_a_clear_face(face):
    Image.new("LA", (12, 8), (255, 0)).save(face)
    draw(face)
    assert colour_at(face, 0.1, 0.1) == colour_at(face, 0, 0)


def test_fine_detail_is_averaged(face):
    stripes = Image.frombytes("L", (6000, 1), b"\x00\xff" * 3000)
    stripes.resize((6000, 40)).save(face)
    draw(face)
    assert all(abs(colour_at(face, x / 100, 0.1)[0] - 127) < 8 for x in range(10, 20))


def test_a_vast_face_is_refused_from_its_header(face):
    header = b"IHDR" + struct.pack(">IIBBBBB", 30000, 30000, 8, 6, 0, 0, 0)
    face.write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\r" + header + struct.pack(">I", zlib.crc32(header)))
    message = draw(face, status=2).stderr
    assert "face.png is 30000x30000" in message and "8192" in message


def test_a_faulty_face_is_named(face):
    assert "face.png" in draw(face, status=2).stderr
    Image.new("RGB", (40, 40)).save(face, "JPEG")
    assert "face.png is not a PNG" in draw(face, status=2).stderr
    Image.effect_noise((40, 40), 50).save(face)
    face.write_bytes(face.read_bytes()[:300])
    assert "face.png is damaged" in draw(face, status=2).stderr


def test_a_face_with_no_size_keeps_its_proportions(face):
    write_panel(face.parents[1], [], face={"image": FACE["image"]})
    Image.new("RGB", (300, 100), (255, 0, 0)).save(face)
    draw(face)
    with Image.open(face.parents[1] / "out.png") as picture:
        left, top, right, bottom = picture.getchannel("R").point(lambda r: r // 255).getbbox()
    assert (right - left) / (bottom - top) == pytest.approx(3, abs=0.05)
