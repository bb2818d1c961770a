"""A face cam's form: a plate cam's, with only a roller, no given outline and no spring, and a box for the disc."""

from dataclasses import replace

from construct.families.plate_cam import form as plate
from construct.families.plate_cam.form import from_form, to_form
from construct.problem.form import Entry, Group

__all__ = ["GROUPS", "from_form", "to_form"]

_LEFT_OUT = ("outline", "load", "open", "face_width")
_CHOICES = {"kind": ["roller"], "source": ["segments", "lifts"]}
_DISC = Entry("disc.diameter", "Disc's diameter", hint="to suit", is_positive=True)


def _narrowed(entry: Entry) -> Entry:
    if entry.key in _CHOICES:
        return replace(entry, choices={value: entry.choices[value] for value in _CHOICES[entry.key]}, required=True)
    return replace(entry, choices={value: words for value, words in entry.choices.items() if value != "forces"})


def _for_a_groove(group: Group) -> Group:
    entries = [_narrowed(entry) for entry in group.entries if entry.key.split(".")[0] not in _LEFT_OUT]
    has_size = any(entry.key == "cam.size" for entry in entries)
    return replace(group, entries=[*entries, *[_DISC] * has_size])


GROUPS = tuple(group for group in map(_for_a_groove, plate.GROUPS) if group.entries and group.rows != "circles")
