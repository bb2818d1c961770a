"""The letters that pictures use, cut from the shipped fonts and embedded in a PDF (ISO 32000, 9.7)."""

import hashlib
import io
from typing import Any

import pydyf
from fontTools import subset
from fontTools.ttLib import TTFont

from construct.drawing.fonts import face_of, font_file, text_width

_GLYPH_UNITS = 1000  # in a PDF font's size
_SYMBOLIC = 4
_KEPT_TABLES = {"GlyphOrder", "head", "hhea", "maxp", "hmtx", "cmap", "loca", "glyf", "post", "OS/2"}
_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""


class EmbeddedFonts:
    """A letter's code is its place among the letters that its font supplies, counted from 1."""

    def __init__(self, pdf: Any, text: str) -> None:
        self._pdf = pdf
        supplied: dict[str, list[str]] = {}
        for letter in sorted(set(text)):
            if face := face_of(letter):
                supplied.setdefault(face, []).append(letter)
        self._codes = {letter: f"{code:04x}" for own in supplied.values() for code, letter in enumerate(own, 1)}
        self.references = {face: self._font(face, letters) for face, letters in supplied.items()}

    def shown(self, run: str, size: float) -> str:
        """The operators that show some letters of one font, at a size in points."""
        return f"/{face_of(run[0])} {size:.2f} Tf <{''.join(self._codes[letter] for letter in run)}> Tj"

    def _added(self, item: Any) -> bytes:
        self._pdf.add_object(item)
        return bytes(item.reference)

    def _font(self, face: str, letters: list[str]) -> bytes:
        font, content = _cut(face, letters), io.BytesIO()
        font.save(content)
        tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256("".join(letters).encode()).digest()[:6])
        name, head, names = f"/{tag}+{face}", font["head"], font.getBestCmap()
        bounds = [round(each * _GLYPH_UNITS / head.unitsPerEm) for each in (head.xMin, head.yMin, head.xMax, head.yMax)]
        program = pydyf.Stream([content.getvalue()], {"Length1": content.tell()}, compress=True)
        descriptor = {"Type": "/FontDescriptor", "FontName": name, "Flags": _SYMBOLIC, "FontBBox": pydyf.Array(bounds)}
        descriptor |= {"ItalicAngle": 0, "Ascent": 780, "Descent": -220, "CapHeight": 698, "StemV": 80}
        glyphs = [0, *(font.getGlyphID(names[ord(letter)]) for letter in letters)]
        widths = pydyf.Array(round(text_width(letter, _GLYPH_UNITS)) for letter in letters)
        system = {"Registry": pydyf.String("Adobe"), "Ordering": pydyf.String("Identity"), "Supplement": 0}
        descendant = {
            "Type": "/Font",
            "Subtype": "/CIDFontType2",
            "BaseFont": name,
            "CIDSystemInfo": pydyf.Dictionary(system),
            "CIDToGIDMap": self._added(pydyf.Stream([b"".join(glyph.to_bytes(2) for glyph in glyphs)], compress=True)),
            "W": pydyf.Array([1, widths]),
            "FontDescriptor": self._added(pydyf.Dictionary(descriptor | {"FontFile2": self._added(program)})),
        }
        meanings = "\n".join(
            f"1 beginbfchar <{self._codes[letter]}> <{letter.encode('utf-16-be').hex()}> endbfchar"
            for letter in letters
        )
        whole = {"Type": "/Font", "Subtype": "/Type0", "BaseFont": name, "Encoding": "/Identity-H"}
        whole["DescendantFonts"] = pydyf.Array([self._added(pydyf.Dictionary(descendant))])
        to_unicode = self._added(pydyf.Stream([_TO_UNICODE.format(meanings)], compress=True))
        return self._added(pydyf.Dictionary(whole | {"ToUnicode": to_unicode}))


def _cut(face: str, letters: list[str]) -> TTFont:
    font = TTFont(io.BytesIO(font_file(face).read_bytes()), recalcTimestamp=False, recalcBBoxes=False)
    for table in set(font.keys()) - _KEPT_TABLES:
        del font[table]  # before the cutter reads them, which is slow
    cutter = subset.Subsetter(subset.Options(hinting=False, prune_unicode_ranges=False))
    cutter.populate(unicodes=map(ord, letters))
    cutter.subset(font)
    return font
