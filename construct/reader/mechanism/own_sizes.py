"""The sizes that only one kind of problem has, taken by their roles."""

from construct.formats.units import number
from construct.reader.mechanism.fact import measured
from construct.reader.mechanism.naming import Size
from construct.reader.reading import Reading


class OwnSizes:
    """Their roles are places in an exercise file, as "cam.diameter", and so have a dot in them."""

    def __init__(self, sizes: list[Size], unit: str, reading: Reading) -> None:
        self.common = [size for size in sizes if "." not in size.role]
        self._own = [size for size in sizes if "." in size.role]
        self._unit, self._reading = unit, reading
        self._angles = {size.number for size in self._own if size.number.tag == "angle"}
        for size in self._own:
            size.number.used, size.number.tag = False, "other"  # until it is taken, and so never a lift

    def all_of(self, role: str) -> list[Size]:
        return [size for size in self._own if size.role == role and not size.number.used]

    def value(self, size: Size) -> float:
        return measured(size.number, self._unit) * size.factor

    def take(self, role: str, name: str) -> float | None:
        """The first size with this role. Any other is left to be reported as unused."""
        return next((self.use(size, role, name) for size in self.all_of(role)), None)

    def use(self, size: Size, key: str, name: str) -> float:
        size.number.used, value = True, self.value(size)
        size.number.tag = "angle" if size.number in self._angles else "length"
        shown = number(value, 4) + ("°" if size.number in self._angles else f" {self._unit}")
        self._reading.give(key, name, shown, *size.words)
        return value

    def need(self, role: str, name: str, example: str) -> float | None:
        if (value := self.take(role, name)) is None:
            self._reading.lack(role, f'The {name.lower()} is missing. Add it, as in "{example}".')
        return value
