"""Files that a release saved still open, whole."""

import pytest

from harness import ROOT, seglcd

FORMATS = sorted((ROOT / "tests/released").iterdir())


@pytest.mark.parametrize("traffic", ["script.i2c", "recording.i2c"])
@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_they_light_the_same_glass(folder, traffic):
    lines = (folder / traffic).read_text() + (folder / "expected.i2c").read_text()
    assert "warning" not in seglcd("play", folder / "panel.json", "-", stdin=lines).stderr
