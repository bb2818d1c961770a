"""The one place where bytes become text."""

import codecs
import re

from construct.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_KINDS = {
    b"%PDF": "a PDF",
    b"PK\x03\x04": "an Office document or a zip archive",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office document",
    b"{\\rtf": "a rich-text document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed file",
}
# What a code page for another script, or a Mac's or DOS's, looks like when read as Western Windows text.
_NOT_WESTERN = re.compile(r"[^\W\x00-\x7f]{4}|[A-Za-z][^\w\s\x00-\x7f‘’“”–—…´°·×][a-z]|[a-z][ŠŒŽƒŸ¹³][a-z]|\ufffd")
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "mac_roman", "cp850")
_FAR_EASTERN = ("cp932", "gb18030", "cp949", "cp950")
_LAST_HANGUL = 0xC8
_STRAY = re.compile(r"[\udc80-\udcff]")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_FENCE = re.compile(r"\A```\w*$|^```(?=\s*\Z)", re.M)  # round text copied from a web page or a chat
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def decode(content: bytes) -> str:
    """Text in any common encoding, with plain line ends and no byte-order mark."""
    for start, kind in _OTHER_KINDS.items():
        if content.startswith(start):
            raise InputError(f"this is {kind}, not plain text. Copy its words into a file saved as UTF-8 text.")
    try:
        text = content.decode(_marked_encoding(content))
    except UnicodeDecodeError:
        text = _decode_legacy(content)
    text = text.rstrip("\x00\x1a")
    if "\x00" in text or len(_CONTROL.findall(text[:2000])) > 20:
        raise InputError("this is not a text file. Save it as UTF-8 text.")
    return _FENCE.sub("", plain_lines(text))


def plain_lines(text: str) -> str:
    """The text with every line ended by a line feed, and no byte-order mark."""
    return text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _marked_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without its mark, UTF-16 shows itself by a zero in every other byte.
    even, odd, pairs = content[0:2000:2].count(0), content[1:2000:2].count(0), len(content[:2000]) // 2
    if max(even, odd) > pairs / 2 and min(even, odd) <= pairs / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _mostly_utf8(content: bytes) -> str | None:
    """UTF-8 with a few letters that another program has added in a Windows code page."""
    text = content.decode("utf-8", errors="surrogateescape")
    strays = len(_STRAY.findall(text))
    if 2 * strays >= len(_NOT_ASCII.findall(text)):
        return None
    return _STRAY.sub(lambda stray: stray[0].encode(errors="surrogateescape").decode("cp1252", "replace"), text)


def _chinese_or_korean(content: bytes) -> str | None:
    """A list of names is too short for statistics, but these two keep to pairs of bytes in their own ranges."""
    high = b"".join(runs := re.findall(rb"[\x80-\xff]+", content))
    # Alphabets keep their letters above 0xBF.
    if len(high) < 8 or any(len(run) % 2 for run in runs) or min(high[1::2]) > 0xBF or min(high[::2]) < 0xB0:
        return None
    try:
        return content.decode("euc_kr" if max(high[::2]) <= _LAST_HANGUL else "gb2312")
    except UnicodeDecodeError:
        return None


def _decode_legacy(content: bytes) -> str:
    if _marked_encoding(content) != "utf-8" or b"\x00" in content:
        raise InputError("this is not a text file, or it is cut short. Save it as UTF-8 text.")
    content = content.removeprefix(codecs.BOM_UTF8)
    if text := _mostly_utf8(content) or _chinese_or_korean(content):
        return text
    # A degree sign after a digit tells the three Western code pages apart better than any statistics.
    for sign, encoding in ((rb"\d\xa1", "mac_roman"), (rb"\d\xf8(?!\d)", "cp850")):
        if re.search(sign, content) and not re.search(rb"\d\xb0", content):
            return content.decode(encoding)
    western = content.decode("cp1252", errors="replace")
    if not _NOT_WESTERN.search(western):
        return western
    from charset_normalizer import from_bytes

    best = from_bytes(content, cp_isolation=[*_CODE_PAGES, *_FAR_EASTERN]).best()
    if best is None and "\ufffd" in western:
        raise InputError("the text is in an encoding that cannot be told. Save it as UTF-8.")
    return western if best is None else str(best)
