"""Commands."""


def add_commands(commands: object) -> None: ...
