"""The one error that users see, and help with wording it."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be used. The message names the place, the cause and the cure."""

    def within(self, place: str) -> "InputError":
        """The same error, with the file or section that holds it named first."""
        return InputError(f"{place}: {self}") if place else self


def quoted(value: object) -> str:
    """A user's value, cut short and safe to print on one line."""
    text = "".join(letter if letter.isprintable() else " " for letter in str(value)[:61])
    return f'"{text[:60]}…"' if len(text) > 60 else f'"{text}"'


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The cure for a misspelt word: the nearest choice, or else all of them."""
    known = list(choices)
    nearest = get_close_matches(word[:100].lower(), known, n=1)
    return f'Did you mean "{nearest[0]}"?' if nearest else f"Use one of: {', '.join(known)}."
