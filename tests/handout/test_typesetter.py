import sys

import psutil
import pytest

from construct.handout import typesetter
from construct.handout.pdf import to_pdf

PAGE = "<p>θ = 120°, Ø 40</p>"


def test_it_sets_one_pdf_just_as_this_process_does():
    with typesetter.standing_by():
        document = typesetter.typeset(PAGE)
        assert typesetter.typeset(PAGE) is None
    assert document == to_pdf(PAGE)


def test_it_imports_nothing_from_the_users_folder(tmp_path, monkeypatch):
    (tmp_path / "weasyprint.py").write_text("raise SystemExit(1)")
    monkeypatch.chdir(tmp_path)
    with typesetter.standing_by():
        assert typesetter.typeset(PAGE).startswith(b"%PDF")


@pytest.mark.parametrize("script", [None, "pass", "input(); print('%PDF, cut short'); exit(1)", "input(); print(1)"])
def test_a_pdf_is_still_made_if_it_fails(script, tmp_path, monkeypatch):
    monkeypatch.setattr(typesetter, "_COMMAND", (sys.executable, "-c", script) if script else (tmp_path / "missing",))
    expected = to_pdf(PAGE)
    with typesetter.standing_by():
        assert to_pdf(PAGE) == expected


def test_it_ends_with_a_command_that_is_interrupted():
    before = set(psutil.Process().children())
    with pytest.raises(KeyboardInterrupt), typesetter.standing_by():
        (started,) = set(psutil.Process().children()) - before
        raise KeyboardInterrupt
    assert not started.is_running()
