"""The one place where bytes become text."""

from construct.errors import InputError


def decode(content: bytes) -> str:
    """Text with plain line ends."""
    try:
        return content.decode("utf-8-sig").replace("\r\n", "\n")
    except UnicodeDecodeError:
        raise InputError("this is not a text file. Save it as UTF-8 text.") from None
