"""Running the model on one line of ink, for the chance of each symbol at each place."""

from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from pivotmark.paper.ink.alphabet import SYMBOLS, UNKNOWN, symbol_for
from pivotmark.paper.ink.decoding import Texts, likeliest, texts_of
from pivotmark.paper.ink.model import ALPHABET_FILE, Model
from solver.errors import InputError

HEIGHT = 48
_WIDEST = 960

Chances = NDArray[np.float32]


class Look(NamedTuple):
    """The ink is shown `size` pixels high, wider by `stretch`, and perhaps `between` two printed
    digits, which make the model expect a number."""

    size: int
    stretch: float
    between: str = ""


@dataclass(frozen=True)
class Network:
    """`pools` gives, for each of the model's classes, 0 for nothing or 1 + its place in SYMBOLS."""

    session: Any
    characters: tuple[str, ...]
    pools: NDArray[np.intp]

    def read(self, darkness: NDArray[np.uint8], look: Look) -> tuple[Texts, str]:
        """The likeliest texts, and the open reading."""
        classes = _run(self.session, _as_line(darkness, look))
        best = classes.argmax(axis=1)
        free = "".join(self.characters[c] for c in best[np.diff(best, prepend=-1) != 0])
        rows = [np.bincount(self.pools, row, len(SYMBOLS) + 1) for row in classes]
        texts = texts_of(np.array(rows, np.float32))
        if look.between:
            texts = likeliest((_inside(text, look.between), p) for text, p in texts.items())
        return texts, free.strip()


@cache
def network_of(model: Model) -> Network:
    import onnxruntime

    options = onnxruntime.SessionOptions()
    # Pages are shared among processes already.
    options.intra_op_num_threads = 1
    options.log_severity_level = 4
    onnxruntime.disable_telemetry_events()
    try:
        session = onnxruntime.InferenceSession(
            model.network.read_bytes(), options, providers=["CPUExecutionProvider"]
        )
        _, classes = _run(session, np.zeros((HEIGHT, HEIGHT), np.uint8)).shape
    except Exception:  # onnxruntime's errors share no base of their own.
        raise InputError(
            f"{model.network}: this is not a text recogniser that can be run. It may be damaged, "
            "or be a detector. Give a PaddleOCR recognition model."
        ) from None
    characters = ("", *_alphabet(model, session), " ")[:classes]
    if len(characters) != classes:
        raise InputError(
            f"{model.network}: its alphabet is missing, or is another model's. Put its own "
            f"{ALPHABET_FILE} beside it."
        )
    places = {symbol: place for place, symbol in enumerate(("", *SYMBOLS))}
    return Network(session, characters, np.array([places[symbol_for(c)] for c in characters]))


def _alphabet(model: Model, session: Any) -> list[str]:
    if listed := session.get_modelmeta().custom_metadata_map.get("character"):
        return str(listed).rstrip("\n").split("\n")
    import yaml

    try:
        settings = yaml.safe_load(model.network.with_name(ALPHABET_FILE).read_bytes())
        return [str(each) for each in settings["PostProcess"]["character_dict"]]
    except (OSError, yaml.YAMLError, KeyError, TypeError):
        return []


def _as_line(darkness: NDArray[np.uint8], look: Look) -> NDArray[np.uint8]:
    (height, width), size = darkness.shape, look.size
    across = min(max(round(width * size / height * look.stretch), 2), _WIDEST)
    how = cv2.INTER_AREA if size < height else cv2.INTER_LINEAR
    # The model gives one place for every 8 pixels.
    room = (across + 15) // 8 * 8 if look.between else max(HEIGHT, (across + 31) // 8 * 8)
    line = np.zeros((HEIGHT, room), np.uint8)
    top, left = (HEIGHT - size) // 2, (room - across) // 2
    line[top : top + size, left : left + across] = cv2.resize(
        darkness, (across, size), interpolation=how
    )
    return np.hstack([_printed(look), line, _printed(look)]) if look.between else line


@cache
def _printed(look: Look) -> NDArray[np.uint8]:
    picture, font = Image.new("L", (32, HEIGHT)), ImageFont.load_default(int(1.3 * look.size))
    ImageDraw.Draw(picture).text((16, HEIGHT // 2), look.between, 255, font, "mm")
    return np.array(picture)


def _inside(text: str, digit: str) -> str:
    return text[1:-1] if len(text) > 2 and text[0] == text[-1] == digit else UNKNOWN


def _run(session: Any, line: NDArray[np.uint8]) -> Chances:
    light = np.broadcast_to(1 - line.astype(np.float32) / 127.5, (1, 3, *line.shape))
    classes: Chances = session.run(None, {session.get_inputs()[0].name: light.copy()})[0][0]
    return classes
