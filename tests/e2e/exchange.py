"""What the tests of import and export share."""

import io
import json
import subprocess

from PIL import Image, ImageChops, ImageFilter

from harness import seglcd

STRICT = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-pedantic", "-Werror"]

# Prints its traffic as a script.
FIRMWARE = r"""
#include "lcd.h"
#include <stdio.h>

static int send(uint8_t address, const uint8_t *bytes, uint8_t count)
{
    printf("S %02X", address * 2);
    for (int i = 0; i < count; i++) {
        printf(" %02X", bytes[i]);
    }
    puts(" P");
    return 0;
}

int main(void)
{
    lcd_frame_t frame = {{0}};
    lcd_start(&frame, send);
    BODY
    return !lcd_flush(&frame, send);
}
"""


def bring_in(folder, *sources, options=(), status=0):
    """Imports files, or text, to folder/panel.json. Returns the panel and what was printed."""
    paths = []
    for source in sources:
        if isinstance(source, (str, bytes)):
            data = source.encode() if isinstance(source, str) else source
            source = folder / ("art.svg" if b"<" in data[:8] else "table.csv")
            source.write_bytes(data)
        paths.append(source)
    output = folder / "panel.json"
    output.unlink(missing_ok=True)
    result = seglcd("import", *paths, "-o", output, *options, status=status)
    assert output.exists() == (status == 0)
    return json.loads(output.read_text()) if status == 0 else None, result.stderr


def wiring(panel):
    """Each segment's cell, from the panel's `pins`."""
    return {name: f"{pin}/BP{backplane}"
            for pin, cells in panel["pins"].items() for backplane, cell in enumerate(cells) if cell
            for name in ([cell] if isinstance(cell, str) else cell)}


def svg(body, page='width="40mm" height="20mm" viewBox="0 0 40 20"'):
    return (f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" {page}>\n{body}</svg>')


def rsvg(text, width=800):
    png = subprocess.run(["rsvg-convert", "-b", "white", "-w", str(width)], input=text.encode(),
                         capture_output=True, check=True).stdout
    return Image.open(io.BytesIO(png)).convert("L")


def as_svg(panel, color="#000"):
    """The outlines of an imported panel, with its segments in `color`."""
    paths = []
    for element in panel["elements"]:
        ink = element.get("color", color)
        x, y = element["at"]
        for figure in element["outlines"].values() if "outlines" in element else [element["path"]]:
            for layer in figure if isinstance(figure, list) else [figure]:
                layer = {"d": layer} if isinstance(layer, str) else layer
                paint = (f'fill="none" stroke="{ink}" stroke-width="{layer["stroke"]}"'
                         if "stroke" in layer
                         else f'fill="{ink}" fill-rule="{layer.get("fill_rule", "nonzero")}"')
                paths.append(f'<path transform="translate({x} {y})" d="{layer["d"]}" {paint}/>')
    width, height = panel["size"]
    return svg("".join(paths), f'width="{width}mm" height="{height}mm" viewBox="0 0 {width} '
               f'{height}" stroke-linecap="round" stroke-linejoin="round"')


def assert_alike(actual, expected, blur=1):
    """No patch differs by more than anti-aliasing does."""
    assert expected.getextrema()[0] < 100, "the reference is blank"
    assert abs(actual.height - expected.height) <= 2
    size = (0, 0, expected.width, min(actual.height, expected.height) - 1)
    difference = ImageChops.difference(*(image.crop(size).filter(ImageFilter.BoxBlur(blur))
                                         for image in (actual, expected)))
    assert difference.getextrema()[1] < 90


def traffic(panel, folder, body, *options):
    """What firmware sends that runs `body` with the panel's exported header."""
    seglcd("export", panel, "-o", folder / "lcd.h", *options)
    (folder / "main.c").write_text(FIRMWARE.replace("BODY", body))
    subprocess.run(["gcc", "-std=c99", *STRICT, "-fsanitize=address,undefined",
                    "-fno-sanitize-recover=all", "main.c", "-o", "main"], cwd=folder, check=True)
    return subprocess.run([folder / "main"], capture_output=True, text=True, check=True).stdout
