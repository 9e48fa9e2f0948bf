"""Reading one box: each of its parts by the model, looked at again wherever that is unsure."""

from pathlib import Path
from typing import Literal

from pivotmark.paper.ink.decoding import texts_of
from pivotmark.paper.ink.model import Model, fetched, model_in
from pivotmark.paper.ink.network import network_of
from pivotmark.paper.ink.record import BLANK, Ink
from pivotmark.paper.ink.strokes import Grey, writing_in

Sort = Literal["tick", "value", "lines"]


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
        return Ink(free="x", readings=(("x", 1.0),))
    chances, free = network_of(model).read(writing.picture(writing.strokes), 32, 1)
    return Ink(free=free, readings=tuple(texts_of(chances).items()))
