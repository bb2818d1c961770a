"""One mention of a movement, with the words that belong to it."""

from dataclasses import dataclass, field

from construct.reader.words.tokens import Token


@dataclass(eq=False)
class Event:
    """With a duration it is a segment; without, it may describe other ones."""

    motion: str  # rise, fall, dwell, both, or stroke when the words give no direction
    word: Token
    index: int
    duration: Token | None = None
    travel: Token | None = None
    law: Token | None = None
    ratio: Token | None = None
    level: Token | None = None  # the height of a dwell
    blend: float = 0  # the share of the stroke that each end of a modified uniform velocity takes
    place: str = ""  # of a dwell: top, bottom, step or each
    to_level: bool = False  # the travel is the height reached, not the distance gone
    home: bool = False  # it ends where the follower started
    further: bool = False
    sudden: bool = False
    sequenced: bool = False  # its words say that it follows the one before
    extra: list[Token] = field(default_factory=list)

    @property
    def tokens(self) -> list[Token]:
        return [each for each in (self.word, self.duration, self.travel, self.law, self.ratio, *self.extra) if each]

    @property
    def is_told(self) -> bool:
        """A step of a story, as "rises" is, and not an item of data, as "rise" may be."""
        return self.word.text.endswith("s")
