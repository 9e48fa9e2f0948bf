"""A pack's contents, and files such as a pack saves."""

import json
import re
import zipfile
from itertools import count

from tests.classroom import write

HALES = ("Ada", "Okafor", "José", "Núñez", "Ivo", "Brandt", "S-101", "S-102", "S-103")
ROYS = ("Mei", "Lin.", "Tom", "S-201", "S-202")
_CLOCK = count(1)


def pack_of(room, name="Dr_Hale"):
    return room.marked / "tutors" / name / "desk.zip"


def held_in(pack):
    """Its contents, and its scripts by id."""
    with zipfile.ZipFile(pack) as archive:

        def loaded(name):
            return json.loads(re.search(r"(?s)\{.*\}", archive.read(name).decode())[0])

        contents = loaded("files/contents.js")
        return contents, {e["id"]: loaded(f"{e['folder']}/script.js") for e in contents["students"]}


def decision(pack, student, question, source="laptop", **said):
    (answer,) = (e for e in held_in(pack)[1][student]["answers"] if e["question"] == question)
    signed = {"seen": answer["seen"], "source": source, "made": next(_CLOCK)}
    return {"student": student, "question": question, **signed, **said}


def saved(pack, path, *decisions, **changed):
    contents = held_in(pack)[0]
    head = {name: contents[name] for name in ("sign", "format", "assignment", "group")}
    return write(path, json.dumps(head | {"who": head["group"], "decisions": decisions} | changed))
