"""Random exercises put into words, and text made to be hard to read."""

from tests.statements import FOLDER, Statement, statements

LAWS = {
    "uv": ["uniform velocity", "constant velocity", "U.V."],
    "shm": ["SHM", "simple harmonic motion", "harmonic motion", "S.H.M."],
    "uar": ["uniform acceleration and retardation", "UARM", "parabolic motion", "constant acceleration"],
    "cycloidal": ["cycloidal motion"],
    "poly345": ["3-4-5 polynomial motion"],
}
VERBS = {
    "rise": ["rises", "moves outwards", "is lifted by", "ascends through", "goes up"],
    "fall": ["falls", "descends", "is lowered by", "drops", "moves inwards through"],
    "dwell": ["dwells", "rests", "remains stationary", "pauses"],
}
STROKES = [
    "the follower {verb} {lift} with {law} {when}",
    "{when} it {verb} {lift} with {law}",
    "it {verb} {lift} {when} ({law})",
]
SIZES = ["The least radius of the cam is {r}.", "Base circle diameter = {d}.", "The cam has a {r} base radius."]
ROLLERS = ["The roller is {d} in diameter.", "It drives a roller follower of radius {r}.", "Follower: roller, Ø{d}."]
OFFSETS = ["The follower is offset {e} to the {side}.", "Its line of stroke is {e} {side} of the cam axis."]


def random_statement(chance):
    """A statement, labelled from the numbers that went into it."""
    unit, step = chance.choice([("mm", 1), ("cm", 0.1), ("in", 0.125)])
    sign = chance.choice(["°", " degrees", " deg", "º", "o"])

    def length(steps):
        return f"{steps * step:g} {unit}"

    up = [chance.randint(4, 12) for _ in range(chance.randint(1, 2))]
    part = chance.randint(1, sum(up) - 1)
    moves = []
    for lift in [*up, *chance.choice([[-sum(up)], [-part, part - sum(up)]])]:
        moves += [lift, 0] if chance.random() < 0.5 else [lift]
    ends = [0, *sorted(chance.sample(range(15, 360, 15), len(moves) - 1)), 360]
    ranged, clauses, labels = chance.random() < 0.4, [], []
    for lift, start, end in zip(moves, ends, ends[1:], strict=False):
        forms = ["for {}", "during the next {} of cam rotation", "over {}"]
        when = f"from {start}{sign} to {end}{sign}" if ranged else chance.choice(forms).format(f"{end - start}{sign}")
        law = chance.choice(list(LAWS))
        verb = chance.choice(VERBS["rise" if lift > 0 else "fall" if lift else "dwell"])
        form = chance.choice(STROKES) if lift else "it {verb} {when}"
        clauses.append(form.format(verb=verb, lift=length(abs(lift)), law=chance.choice(LAWS[law]), when=when))
        labels.append(f"{lift * step:+g} {law} {end - start}" if lift else f"dwell {end - start}")
    motion = chance.choice(
        [
            " ".join(f"{clause[0].upper()}{clause[1:]}." for clause in clauses),
            "; then ".join(clauses) + ".",
            "".join(f"\n{number}. {clause}" for number, clause in enumerate(clauses, 1)) + "\n",
            "".join(f"\n• {clause}" for clause in clauses) + "\n",
        ]
    )
    base, radius, offset = chance.randint(25, 50), chance.randint(3, 10), chance.choice([0, 0, 6, -9])
    kind, follower = chance.choice(
        [
            ("knife-edge", "The follower is knife-edged."),
            ("flat", "It drives a flat-faced follower."),
            (f"roller {radius * step:g}", chance.choice(ROLLERS).format(r=length(radius), d=length(2 * radius))),
        ]
    )
    givens = {f"base {base * step:g}": chance.choice(SIZES).format(r=length(base), d=length(2 * base)), kind: follower}
    if offset:
        side = "left" if offset < 0 else "right"
        givens[f"offset {offset * step:g}"] = chance.choice(OFFSETS).format(e=length(abs(offset)), side=side)
    givens |= chance.choice([{}, {"ccw": "The cam turns anti-clockwise."}, {"rpm 90": "It runs at 90 r.p.m."}])
    sentences = [*givens.values(), motion]
    chance.shuffle(sentences)
    return Statement("random", " ".join(sentences), f"{unit}, {', '.join(givens)} | {'; '.join(labels)}")


SAMPLES = [each.text for path in sorted(FOLDER.glob("*.txt")) for each in statements(path)]
ODD_PIECES = [
    "0",
    "0°",
    "1/0",
    "1e999",
    "9" * 40,
    "|",
    "\n",
    "\t",
    "(a)",
    "İ",
    "ſ",
    "\ud800",
    "\x00",
    '"""',
    "π",
    "½",
    "٣",
]


def scrambled(chance):
    """A real statement with some of its words dropped, swapped or replaced."""
    words, others = (chance.choice(SAMPLES).split(" ") for _ in range(2))
    for _ in range(chance.choice([1, 2, 5, 20])):
        at, start = chance.randrange(len(words) + 1), chance.randrange(len(others))
        new = chance.choice([[], [chance.choice(ODD_PIECES)], others[start : start + chance.randint(1, 8)]])
        words[at : at + chance.randint(0, 3)] = new
    return " ".join(words)


def at_the_limit(limit):
    """One short piece repeated, which is the worst case for patterns and for searches among the tokens."""
    pieces = [
        "1",
        "1 ",
        "1°",
        "a",
        "a ",
        " ",
        "\n",
        "(",
        "1,",
        "| 1 ",
        "1|2|3\n",
        "rise ",
        "dwell 1° ",
        "left ",
        "SHM ",
        "at 1° ",
    ]
    pieces += ["radius 1 mm ", "roller ", "offset 1 mm left ", "(a) ", "keeps the ", "1. Rise 1 mm in 1° UV\n", "s.h."]
    pieces += [
        "acceleration ",
        "Angle | Lift\nRise | 1 | 1\n",
        "the ",
        "1 mm ",
        "cam ",
        "clockwise ",
        "Ø1",
        "rise 1 s, ",
    ]
    start = "It rises 9 mm in 90° with SHM and falls in 90° with SHM. "
    return [(lead + piece * limit)[:limit] for piece in pieces for lead in ("", start)]
