"""Fuzzes a worksheet's QR payload: python -m tests.benchmarks.sheet_codes [SECONDS] [SEED]

Whatever a code says, checking must give a result or an InputError. Damaged bytes rarely get past the
decompression, so most trials change the values inside, and go on to check a page with that code.
"""

import copy
import json
import random
import sys
import time
import traceback
import warnings
import zlib
from dataclasses import replace
from unittest import mock

import construct
from construct.check.ink.pictures import load_picture
from construct.check.options import Options
from construct.check.photos import checking as photos
from construct.check.photos.markers import find_sheet
from construct.check.sheets import code
from construct.check.sheets.formats import DICTIONARIES
from construct.errors import InputError
from construct.handout.worksheet import Worksheet, worksheets_pdf
from tests.pencil import Shot, photo_of, rendered

ODD = [None, True, "", "b", "\ud800", "x" * 70, [], {}, [[]], {"file": "cam.dxf"}, [1, 2], 10**400, "smallest"]
ODD += [0, -1, 1, 2, 1e-4, 1e-300, 0.5, 5, 20, 49, 209.9, 296.9, 297, 1e4, 1e6, 1e300, float("nan"), float("inf")]


def fields_of(payload):
    return json.loads(zlib.decompressobj(-15, zdict=DICTIONARIES[payload[3]]).decompress(payload[4:]))


def payload_of(fields, version=1):
    packer = zlib.compressobj(9, wbits=-15, zdict=DICTIONARIES[version])
    return b"CAM" + bytes([version]) + packer.compress(json.dumps(fields).encode()) + packer.flush()


def places(value):
    for key in range(len(value)) if isinstance(value, list) else value if isinstance(value, dict) else ():
        yield value, key
        yield from places(value[key])


def mutated(payload, chance):
    if chance.random() < 0.1:
        at = chance.randrange(len(payload))
        return payload[:at] + chance.randbytes(chance.randrange(3)) + payload[at + chance.choice([0, 1, 300]) :]
    fields = fields_of(payload)
    for _ in range(chance.choice([1, 1, 2, 3])):
        holder, key = chance.choice(list(places(fields)))
        if chance.random() < 0.1:
            del holder[key]
        elif type(holder[key]) in (int, float) and abs(holder[key]) < 1e9 and chance.random() < 0.5:
            holder[key] *= chance.choice([0.01, 0.2, 0.9, 1.1, 3, 100, -1])
        else:
            holder[key] = copy.deepcopy(chance.choice(ODD))
    return payload_of(fields, payload[3])


def check_with(sheet, payload):
    """Check a sheet that has been found, as if its code held this payload."""
    found = code.decode(payload)
    if (found.layout.page, found.layout.number) == (sheet.mapping.size, sheet.number):
        with mock.patch.object(photos, "find_sheet", return_value=replace(sheet, code=found)):
            return json.dumps(photos.check_picture(sheet.picture, None, Options()).as_dict(), allow_nan=False)
    return None


def main(seconds=180, seed=0):
    warnings.simplefilter("error", RuntimeWarning)
    chance, sheets, finds, counts = random.Random(seed), [], set(), [0, 0]
    for name in ("flat-face", "oscillating-roller", "tangent-cam", "first-diagram", "simple-harmonic"):
        exercise = construct.load(name)
        page = rendered(pdf := worksheets_pdf([Worksheet(exercise, exercise.part())]))
        content = pdf if exercise.read_back else photo_of(page, exercise, shot=Shot(pixels=1600))
        sheets.append(find_sheet(load_picture(content)))
    while time.process_time() < seconds:
        sheet, started = chance.choice(sheets), time.process_time()
        payload = mutated(code.encode(sheet.code), chance)
        try:
            counts[0] += 1
            counts[1] += check_with(sheet, payload) is not None
        except InputError:
            pass
        except Exception as error:
            if (place := str(traceback.extract_tb(error.__traceback__)[-1])) not in finds:
                finds.add(place)
                print(repr(error), place, fields_of(payload), sep="\n  ", flush=True)
        if time.process_time() - started > 6:
            finds.add(payload)
            print("slow:", fields_of(payload), flush=True)
    print(f"{counts[0]} payloads, {counts[1]} checked to the end, {len(finds)} finds")
    return bool(finds)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
