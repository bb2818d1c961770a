"""Each wording of one given, set in a whole statement, is read as its label says."""

import tomllib

import pytest

from tests.statements import FOLDER, Statement, statements, verdict

WORDINGS = tomllib.loads((FOLDER / "wordings.toml").read_text(encoding="utf-8"))


def with_one_wording_changed():
    usual = {slot: next((label, texts[0]) for label, texts in labels.items()) for slot, labels in WORDINGS.items()}
    for slot, labels in WORDINGS.items():
        for label, texts in labels.items():
            for text in texts:
                *givens, motion = (usual | {slot: (label, text)}).values()
                whole = ", ".join(label for label, _ in givens if label) + " | " + motion[0]
                yield Statement(text, " ".join(text for _, text in givens) + "\n" + motion[1], whole)


CASES = [*with_one_wording_changed(), *(each for path in sorted(FOLDER.glob("*.txt")) for each in statements(path))]


@pytest.mark.parametrize("statement", CASES, ids=lambda statement: statement.name[:50])
def test_read_as_labelled(statement):
    assert verdict(statement) == "exact"
