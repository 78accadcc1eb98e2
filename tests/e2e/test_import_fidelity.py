"""Whatever changes an SVG's picture is imported as rsvg-convert draws it, or is listed."""

import random

import pytest
from PIL import ImageColor

from exchange import as_svg, assert_alike, bring_in, rsvg, svg, wiring

SPECK = '<rect x="34" y="14" width="4" height="4"/>'
WIRED = '<rect data-com="0" data-seg="0" x="34" y="2" width="4" height="4"/>'


def square(attributes=""):
    return f'<rect x="4" y="4" width="12" height="12" {attributes}/>'


def disc(x, radius=3, fill="#fff"):
    return f'<circle cx="{x}" cy="10" r="{radius}" fill="{fill}"/>'


def line(attributes):
    return f'<path d="M4 10h20v6" fill="none" stroke="#000" {attributes}/>'


def clipped(outline, body=square('clip-path="url(#c)"')):
    return f'<clipPath id="c">{outline}</clipPath>{body}'


FOLLOWED = {
    "a clear colour": square('fill="rgba(0, 0, 0, 0)"') + '<circle r="3" fill="#0000"/>',
    "a nested viewport": '<svg x="2" y="2" width="10" height="10"><circle cx="8" cy="8" r="7"/>'
                         '<path d="M-2 2h20" stroke="#000" stroke-linejoin="round" '
                         'stroke-linecap="round"/></svg>',
    "one that overflows": '<svg width="9" height="9" overflow="visible">' + square() + "</svg>",
    "one of no size": '<svg width="0" height="9">' + square() + "</svg>",
    "a slice": '<svg x="2" y="2" width="20" height="6" viewBox="0 0 2 2" '
               'preserveAspectRatio="xMidYMax slice"><circle cx="1" cy="1" r="1"/></svg>',
    "a round clip": clipped('<circle cx="4" cy="4" r="9"/>'),
    "a clip through use": '<defs><rect id="r" width="9" height="9" rx="2"/></defs>' + clipped(
        '<use href="#r" x="6" transform="rotate(20)"/>'),
    "a clip on a use": clipped('<rect width="9" height="9"/>', '<defs>' + square('id="s"') +
                               '</defs><use href="#s" x="5" clip-path="url(#c)"/>'),
    "a hole": square() + disc(10),
    "an island in a hole": square() + disc(10, 5) + disc(10, 3, "#000") + disc(10, 1, "snow"),
    "a hole in a stroked shape": '<g id="k">' + square('stroke="#000"') + disc(10) + "</g>",
    "a white line": '<g id="k">' + square() + '<path d="M6 10h8" stroke="#fff" fill="none"/></g>',
    "important": '<style>.a { fill: none !important } #b { fill: #000 }</style>' +
                 square('class="a" id="b" style="fill: #000"'),
    "paint order": WIRED + square('stroke="#fff" stroke-width="3" paint-order="stroke"'),
    "a switch": "<switch>" + square('systemLanguage="zu"') + disc(9, 2, "#000") + "</switch>",
    "a prefix": '<s:rect xmlns:s="http://www.w3.org/2000/svg" width="9" height="9"/>',
    "another language": square('xmlns="urn:other"'),
    "crossed subpaths": '<path fill-rule="evenodd" d="M2 4h16v3h-16zM5 2h3v16h-3z"/>',
    "open and closed subpaths": '<path id="a" d="M4 4h9M20 4h5v5z" fill="none" stroke="#000" '
                                'stroke-width="3" stroke-linejoin="round"/>',
    "a stroke that turns far": '<path d="M3 18C3 -2 28 -2 28 18" fill="none" stroke="#000" '
                               'stroke-width="4"/>',
    "a faulty keyword": '<g fill-rule="evenodd"><path fill-rule="x" d="M1 1h9v9h-9zM3 3h5v5h-5z"/>'
                        "</g>",
}


@pytest.mark.parametrize("feature", FOLLOWED)
def test_it_looks_as_in_rsvg(tmp_path, feature):
    text = svg(FOLLOWED[feature] + SPECK)
    assert_alike(rsvg(as_svg(bring_in(tmp_path, text)[0])), rsvg(text))


LISTED = {
    "opacity": (square('opacity=".4"'), "translucent"),
    "a group's opacity": (f'<g style="opacity: .4">{square()}</g>', "translucent"),
    "fill-opacity": (square('fill-opacity="40%"'), "translucent"),
    "stroke-opacity": (line('stroke-opacity=".4"'), "translucent"),
    "rgba": (square('fill="rgba(0,0,0,.4)"'), "translucent"),
    "hex alpha": (square('fill="#00000060"'), "translucent"),
    "grey": (square('fill="#bbb"'), "one colour"),
    "an outlined segment": (square('fill="#fff" stroke="#000"'), "one colour"),
    "white across an edge": (square() + disc(16), "paint over"),
    "white on white": (f'<g id="k">{square()}{disc(9)}{disc(11)}</g>', "paint over"),
    "a white rim": (square('stroke="#fff" stroke-width="3"'), "paint over"),
    "a concave clip": (clipped('<path d="M0 0h20L8 8 0 20z"/>'), "clip-path"),
    "a clip of two": (clipped(disc(4) + disc(16)), "clip-path"),
    "a mask": (f'<mask id="m">{disc(4)}</mask>' + square('mask="url(#m)"'), "mask"),
    "long dashes": (line(f'stroke-dasharray="{"2 " * 300}"'), "stroke-dasharray"),
    "the marker shorthand": ('<marker id="m" overflow="visible"><circle r="2"/></marker>' +
                             line('style="marker: url(#m)"'), "markers"),
    "a blend": (WIRED + '<rect width="9" height="9"/>' +
                square('fill="#fff" style="mix-blend-mode: difference"'), "mix-blend-mode"),
    "em": ('<rect font-size="4" width="2em" height="1em"/>', "font"),
}


@pytest.mark.parametrize("feature", LISTED)
def test_what_looks_otherwise_is_listed(tmp_path, feature):
    body, word = LISTED[feature]
    text = svg(body + SPECK)
    panel, said = bring_in(tmp_path, text)
    with pytest.raises(AssertionError):
        assert_alike(rsvg(as_svg(panel)), rsvg(text))
    assert [note for note in said.splitlines() if word in note and "line 2" in note]


@pytest.mark.parametrize("text, words", [
    (svg(square(), 'viewBox="0 0 40 20" transform="scale(2)"'), "transform of the whole page"),
    (svg(square(), 'width="40" height="20" viewBox="0 0 40"'), "faulty viewBox"),
    ('<?xml-stylesheet href="a.css"?>' + svg(square()), "xml-stylesheet"),
    (svg(square('style="rx: 3px"')), "that a style gives"),
    (svg(square('transform="translate(50)"')), "leave the page"),
    (svg(f'<svg width="2" height="2">{square()}</svg>{SPECK}'), "outside their clip-path"),
], ids=range(6))
def test_so_are_these(tmp_path, text, words):
    assert words in bring_in(tmp_path, text)[1]


def test_what_changes_nothing_is_not_listed(tmp_path):
    _, said = bring_in(tmp_path, svg(clipped(
        '<path d="M0 0H40V20H0Z M0 0"/>',
        '<g clip-path="url(#c)" style="opacity:1;mix-blend-mode:normal;fill-opacity:0.99607843">' +
        square('fill="#231f20"') + SPECK + "</g>")))
    assert "art.svg" not in said


def test_a_symbol_clips_like_a_nested_viewport(tmp_path):
    """rsvg-convert 2.54 does not clip a symbol, so the reference says it the other way."""
    content = 'viewBox="0 0 4 4"><circle r="3"/>'
    place = 'x="9" y="7" width="12" height="12"'
    panel, _ = bring_in(tmp_path, svg(f'<symbol id="s" {content}</symbol><use href="#s" {place}/>'))
    assert_alike(rsvg(as_svg(panel)), rsvg(svg(f"<svg {place} {content}</svg>")))


@pytest.mark.parametrize("seed", range(8))
def test_random_curves_are_clipped_as_in_rsvg(tmp_path, seed):
    chance = random.Random(seed)

    def points(count):
        return " ".join(f"{chance.uniform(0, 40):.1f} {chance.uniform(0, 20):.1f}"
                        for _ in range(count))

    text = svg(SPECK + clipped(
        f'<ellipse cx="20" cy="10" rx="12" ry="7" transform="rotate({seed * 9} 20 10)"/>',
        '<svg x="3" y="4" width="24" height="14" viewBox="3 4 24 14"><path clip-path="url(#c)" '
        f'id="p" fill-rule="{chance.choice(["evenodd", "nonzero"])}" '
        f'd="M{points(1)}C{points(9)}L{points(2)}zM{points(1)}Q{points(4)}"/></svg>'))
    assert_alike(rsvg(as_svg(bring_in(tmp_path, text)[0])), rsvg(text))


def test_light_segments_on_a_dark_background_keep_their_holes(tmp_path):
    body = square('fill="#fff"') + disc(10, fill="#000")
    panel, _ = bring_in(tmp_path, svg('<rect width="40" height="20"/>' + body))
    assert_alike(rsvg(as_svg(panel)), rsvg(svg(square() + disc(10))))


def test_a_light_shape_with_a_name_stays_a_segment(tmp_path):
    panel, _ = bring_in(tmp_path, svg(f'{square()}<g id="dot">{disc(10)}</g>'))
    assert [element["id"] for element in panel["elements"]] == ["shape1", "dot"]


def test_print_keeps_any_css_colour(tmp_path):
    colors = ["RebeccaPurple", "tan", "red", "darkred", "hsl(200, 60%, 40%)", "rgb(10%, 20%, 100%)",
              "#1a2", "#123456ff"]
    panel, _ = bring_in(tmp_path, svg(WIRED + "".join(disc(9, fill=color) for color in colors)))
    assert [element["color"] for element in panel["elements"][1:]] == [
        "#%02x%02x%02x" % ImageColor.getrgb(color)[:3] for color in colors]


def test_prefixes_that_a_script_made_up(tmp_path):
    panel, _ = bring_in(tmp_path, '''<ns0:svg xmlns:ns0="http://www.w3.org/2000/svg"
        xmlns:ns1="http://www.inkscape.org/namespaces/inkscape"
        xmlns:ns2="http://www.w3.org/1999/xlink"><ns0:defs><ns0:circle id="path1" r="3"/></ns0:defs>
        <ns0:use ns2:href="#path1" ns1:label="bell"/></ns0:svg>''', "PIN,1\nCOM0,bell\nCOM1,\n")
    assert wiring(panel) == {"bell": "S0/BP0"}
