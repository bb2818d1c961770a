"""An exercise of any family as the correcting form holds it: every value as typed text."""

from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

from construct.errors import InputError
from construct.families import USUAL_FAMILY, family_of
from construct.problem.exercise import Family
from construct.problem.form import Condition, form
from construct.web.boxes import ROW_KIND, Control, ControlGroup, panels, put, value_at, without

Row = dict[str, str]  # by the names of its controls


@dataclass(frozen=True)
class FilledForm:
    family: Family
    settings: Row  # the boxes that are in no row
    rows: dict[str, list[Row]]  # by the key of each group of rows

    @staticmethod
    def of(data: Mapping[str, Any]) -> "FilledForm":
        """From an exercise's tables in their standard form, however incomplete."""
        family = family_of(data)
        tables = form(family).to_form(data)
        settings: Row = {}
        rows = {}
        for panel in panels(family):
            if key := panel.group.rows:
                rows[key] = [_row(panel, table) for table in value_at(tables, key) or [panel.group.new_row or {}]]
            else:
                settings |= _row(panel, tables)
        return FilledForm(family, settings, rows)

    @staticmethod
    def posted(fields: Mapping[str, list[str]]) -> "FilledForm":
        family = family_of({"family": "".join(fields.get("family", [])[:1])})
        settings: Row = {}
        rows = {}
        for panel in panels(family):
            if key := panel.group.rows:
                count = max(1, *(len(fields.get(control.name, [])) for control in panel.controls))
                if count > panel.group.most_rows:
                    raise InputError(
                        f"{count} {panel.group.row_name}s is past the limit of {panel.group.most_rows}. Use fewer."
                    )
                rows[key] = [_posted_row(panel, fields, index) for index in range(count)]
            else:
                settings |= _posted_row(panel, fields, 0)
        return FilledForm(family, settings, rows)

    @property
    def panels(self) -> list[ControlGroup]:
        return panels(self.family)

    def edited(self, action: str) -> "FilledForm":
        """After a button such as "add segments" or "remove joints 1". A group keeps at least one row."""
        verb, key, index = [*action.split(), "", "", ""][:3]
        if key not in self.rows:
            return self
        panel = next(panel for panel in self.panels if panel.group.rows == key)
        rows = [row for place, row in enumerate(self.rows[key]) if verb != "remove" or str(place) != index]
        if verb == "add" and len(rows) < panel.group.most_rows:
            rows.append(dict(rows[-1]) if panel.group.new_row is None else _row(panel, panel.group.new_row))
        return replace(self, rows=self.rows | {key: rows}) if rows else self

    def has_text(self, panel: ControlGroup) -> bool:
        rows = self.rows.get(panel.group.rows, [self.settings])
        return any(row[control.name] != control.filled("") for row in rows for control in panel.controls)

    def holds(self, needs: Condition, row: Row) -> bool:
        """Whether the boxes that something depends on are shown, and have the values that it needs."""
        return all(any(text in values for text in self._shown(name, row)) for name, values in needs.items())

    def _shown(self, name: str, row: Row) -> Iterator[str]:
        panel, control = next((each, own) for each in self.panels for own in each.controls if own.name == name)
        for each in [row] if name in row else self.rows.get(panel.group.rows, [self.settings]):
            if self.holds(panel.needs, {}) and self.holds(control.needs, each):
                yield each[name]

    def tables(self, original: Mapping[str, Any] | None = None) -> dict[str, Any]:
        """As an exercise file would have them, with whatever the original has that no box stands for."""
        shape = form(self.family)
        tables = deepcopy(shape.to_form(original)) if original else {}
        before = {key: value_at(tables, key) or [] for key in self.rows}
        boxed = [each.group.rows or control.entry.key for each in self.panels for control in each.controls]
        tables = reduce(without, boxed, tables)
        for panel in self.panels:
            if not self.holds(panel.needs, {}):
                continue
            if key := panel.group.rows:
                put(tables, key, self._row_tables(panel, before[key]))
            else:
                self._put(tables, panel.controls, self.settings)
        return shape.from_form(tables) | ({} if self.family is USUAL_FAMILY else {"family": self.family.name})

    def _row_tables(self, panel: ControlGroup, before: Sequence[Any]) -> list[dict[str, Any]]:
        rows, keys = self.rows[panel.group.rows], [control.entry.key for control in panel.controls]
        # Once rows have been added or removed, there is no telling which was which.
        tables = [reduce(without, keys, table) for table in before] if len(before) == len(rows) else [{} for _ in rows]
        for table, row in zip(tables, rows, strict=True):
            self._put(table, panel.controls, row)
        return tables

    def _put(self, table: dict[str, Any], controls: Sequence[Control], row: Row) -> None:
        for control in controls:
            if row[control.name] and control.entry.key != ROW_KIND and self.holds(control.needs, row):
                put(table, control.entry.key, control.value(row[control.name]))

    def givens(self) -> dict[str, Any]:
        """The tables without matters of presentation."""
        shown = [control.name for panel in self.panels for control in panel.controls if not control.entry.is_given]
        return replace(self, settings=self.settings | dict.fromkeys(shown, "")).tables()


def _row(panel: ControlGroup, table: Mapping[str, Any]) -> Row:
    row = {control.name: control.text(table) for control in panel.controls}
    if panel.group.row_kinds:
        picker, *others = panel.controls

        def fit(kind: str) -> tuple[int, int]:
            """It should have a box for every key that is there, and few to spare."""
            own = [control for control in others if kind in control.needs.get(picker.name, [kind])]
            return sum(bool(row[control.name]) and not control.entry.required for control in own), -len(own)

        row[picker.name] = max(panel.group.row_kinds, key=fit) if table else next(iter(panel.group.row_kinds))
    return row


def _posted_row(panel: ControlGroup, fields: Mapping[str, list[str]], index: int) -> Row:
    def text(control: Control) -> str:
        values = fields.get(control.name, [])
        return ", ".join(values if control.is_ticked_list else values[index : index + 1]).strip()

    return {control.name: control.filled(text(control)) for control in panel.controls}
