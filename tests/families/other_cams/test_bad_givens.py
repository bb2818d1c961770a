"""Each bad given of a further cam gets one message, with its cause and its cure."""

import pytest

from construct.errors import InputError
from tests.families.other_cams.cases import KNIFE, built, drum, dwell, end, face, fall, rise, swash, wedge

TURN = (rise(20, 180), fall(20, 180))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (drum(*TURN) | {"cam": {}}, "Add its outside diameter"),
        (drum(*TURN, follower={}), "needs a size"),
        (drum(*TURN, follower=KNIFE), "cannot run in a groove"),
        (drum(*TURN, follower={"diameter": 70}), "no smaller than the cam"),
        (drum(*TURN, groove_depth=35), "less than 35 mm"),
        (drum(*TURN, length=32), "take up 32 mm"),
        (drum(*TURN, groove_depth=10, shaft_diameter=50), "break into the groove"),
        (drum(rise(20, 180), fall(15, 180)), "does not come back"),
        (drum(rise(20, 100), fall(20, 100)), "not 360°"),
        (drum(*TURN, base_radius=30), "is not a key here"),
        (end(*TURN, bore=70), "leaves no tube"),
        (end(*TURN, follower={"kind": "flat"}), "only with its edge"),
        (end(*TURN, follower=KNIFE | {"radius": 3}), "has no roller"),
        (end(*TURN, least_height=0), "more than zero"),
        (wedge(), "no motion is given"),
        (wedge() | {"segments": [rise(20, 90)]}, "Give the length of travel"),
        (wedge({"motion": "rise", "lift": 5, "law": "uv"}), "has no length"),
        (wedge(rise(20, 0)), "length of 0"),
        (wedge(dwell(20), fall(5, 0)), "with its length"),
        (wedge(rise(20, 1, key="seconds")), "Give speed"),
        (wedge(rise(20, 60, "modified-uv", blend=31)), "to 30 mm"),
        (wedge(rise(20, 60, blend=10)), "belongs to law"),
        (wedge(rise(20, 6000), dwell(6000)), "past the limit"),
        (wedge(rise(20, 600), dwell(0.1)), "too short to draw"),
        (wedge(rise(20, 60)) | {"at": [61]}, "0 to 60 mm"),
        (face(*TURN, follower=KNIFE), "cannot run in a groove"),
        (face(*TURN) | {"disc": {"diameter": 140}}, "more than 144 mm"),
        (face(*TURN) | {"show": ["forces"]}, "has none"),
        ({"family": "face-cam", "segments": list(TURN)}, "needs its roller"),
        (swash(), "has no tilt"),
        (swash(tilt=80), "write tilt = 10"),
        (swash(tilt=20, lift=10), "Keep one"),
        (swash(lift=500), "needs a tilt of"),
        (swash({"offset": 0}, tilt=20), "would never move"),
        (swash(tilt=20, diameter=50), "at least 60 mm"),
    ],
)
def test_a_bad_given_is_refused_in_one_line(data, words):
    with pytest.raises(InputError, match=words) as refusal:
        built(data)
    assert "\n" not in str(refusal.value)
