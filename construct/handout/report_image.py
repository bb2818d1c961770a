"""The report as one tall picture, for sending in a chat. Unlike a PDF it needs no Pango."""

import io
from collections.abc import Sequence

from PIL import Image

from construct.check.result import Result
from construct.drawing.fonts import LABEL_SIZE, text_width
from construct.drawing.pens import DARK, INK
from construct.drawing.picture import Label, Layer, Picture
from construct.formats.units import number
from construct.geometry.plane import Point
from construct.handout.marked import by_figure, marked, raster
from construct.handout.redo import Redo
from construct.handout.wrong_step import wrong_step

_WIDTH, _DOTS, _MARGIN = 150, 7, 30  # mm of text, pixels to each, and pixels round it
_KEY = (
    "Green is the true curve and its tolerance. Solid orange is too far out or too high, dashed blue too far in or "
    "too low, and black dots are missing."
)


def report_image(result: Result, title: str, redo: Sequence[Redo]) -> bytes:
    blocks = [_words(title, 4.2, DARK), _words(result.headline, 7), _words(result.summary)]
    blocks += [_words(f"{at}. {each.message} Redo step {each.step}.") for at, each in enumerate(result.mistakes, 1)]
    blocks += [_words(note, colour=DARK) for note in result.notes]
    if marking := result.marking:
        blocks.append(_words(marking.marks.headline, 5))
        blocks += map(_words, marking.marks.summaries)
    if (wrong := wrong_step(marking)) and wrong.shown:
        blocks.append(_words(f"The first step that went wrong: {wrong.check.step}. {wrong.check.title}", 5))
        blocks += [wrong.shown.image(round(wrong.shown.picture.width * _DOTS)), _words(wrong.caption, 2.9, DARK)]
    for own in by_figure(result.comparisons):
        picture = marked(own)
        blocks += [_words(f"{each.target.title}: {each.score:.0f} out of 100", 5) for each in own]
        blocks += [picture.image(round(picture.picture.width * _DOTS)), _words(_KEY, 2.9, DARK)]
        for each in own:
            errors = (
                f"{s.angle:.0f}°:\u00a0{'none' if s.error is None else number(s.error, 1)}" for s in each.stations
            )
            blocks.append(_words(f"Errors of the {each.target.line} in mm at {', '.join(errors)}.", 2.9, DARK))
    for step in redo:
        blocks += [_words(f"Redo step {step.number}. {step.step.title}", 5), _words(step.step.text)]
        blocks.append(raster(step.picture, round(step.picture.width * _DOTS)))
    width = max(block.width for block in blocks) + 2 * _MARGIN
    page, top = Image.new("RGB", (width, sum(block.height for block in blocks) + 2 * _MARGIN), "white"), _MARGIN
    for block in blocks:
        page.paste(block, ((width - block.width) // 2, top))
        top += block.height
    output = io.BytesIO()
    page.save(output, "PNG")
    return output.getvalue()


def _words(text: str, size: float = LABEL_SIZE, colour: str = INK) -> Image.Image:
    lines = [""]
    for word in text.split(" "):
        if lines[-1] and text_width(f"{lines[-1]} {word}", size) > _WIDTH:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip()
    height = 1.4 * size * (len(lines) + 0.5)
    places = (Point(0, height - 1.4 * size * (at + 0.8)) for at in range(len(lines)))
    labels = [Label(line, place, colour, size, centred=False) for line, place in zip(lines, places, strict=True)]
    return raster(Picture(_WIDTH, height, [Layer("", "", labels=labels)]), _WIDTH * _DOTS)
