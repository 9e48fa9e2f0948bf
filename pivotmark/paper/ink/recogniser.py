"""Reading one box: each of its parts by the model, looked at again wherever that is unsure."""

from pathlib import Path
from typing import Literal

from pivotmark.paper.ink.decoding import Texts, joined, likeliest
from pivotmark.paper.ink.model import Model, fetched, model_in
from pivotmark.paper.ink.network import Look, Network, network_of
from pivotmark.paper.ink.record import BLANK, Ink
from pivotmark.paper.ink.shapes import is_one_tick, is_scribble, parts_of
from pivotmark.paper.ink.strokes import Grey, writing_in

Sort = Literal["tick", "value", "lines"]

_LOOKS = (
    *(Look(28, 1.1), Look(20, 1.3), Look(38, 1.4)),
    *(Look(28, 1.1, "5"), Look(32, 1.0, "8"), Look(24, 1.2, "3")),
)
# A first reading as likely as this needs no second look.
_PLAIN = 0.97


def find_model(folder: Path | None) -> Model | None:
    """With no folder, the default model, or None if it cannot be downloaded."""
    model = model_in(folder) if folder else fetched()
    if model:
        network_of(model)
    return model


def read_box(model: Model | None, crop: Grey, sort: Sort) -> Ink:
    """`crop` is the inside of the box, at 150 dots to the inch or more."""
    writing = writing_in(crop)
    if not writing.strokes:
        return BLANK
    if model is None or sort == "lines":
        return Ink(doubt="it was not read")
    if sort == "tick":
        doubt = "" if is_one_tick(writing) else "it may have been taken back"
        return Ink(free="x", readings=(("x", 1.0),), doubt=doubt)
    parts = parts_of(writing.strokes)
    lines = [part for part in parts if not isinstance(part, str)]
    crossed_out = writing.struck_out or any(is_scribble(writing, line) for line in lines)
    network = network_of(model)
    read = [
        ({part: 1.0}, part) if isinstance(part, str) else _read(network, writing.picture(part))
        for part in parts
    ]
    readings = joined(texts for texts, _ in read)
    return Ink(
        free="".join(free for _, free in read),
        readings=tuple((text, round(chance, 4)) for text, chance in readings.items()),
        doubt="it may be crossed out" if crossed_out else "",
    )


def _read(network: Network, darkness: Grey) -> tuple[Texts, str]:
    looks: list[Texts] = []
    free = ""
    for each in _LOOKS:
        texts, seen = network.read(darkness, each)
        free = free if looks else seen
        looks.append(texts)
        if max(looks[0].values(), default=0) > _PLAIN:
            break
    return likeliest((text, p / len(looks)) for look in looks for text, p in look.items()), free
