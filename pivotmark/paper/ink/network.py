"""Running the model on one line of ink, for the chance of each symbol at each place."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from pivotmark.paper.ink.alphabet import SYMBOLS, symbol_for
from pivotmark.paper.ink.model import ALPHABET_FILE, Model
from solver.errors import InputError

HEIGHT = 48
_WIDEST = 960

Chances = NDArray[np.float32]


@dataclass(frozen=True)
class Network:
    """`pools` gives, for each of the model's classes, 0 for nothing or 1 + its place in SYMBOLS."""

    session: Any
    characters: tuple[str, ...]
    pools: NDArray[np.intp]

    def read(self, darkness: NDArray[np.uint8], size: int, stretch: float) -> tuple[Chances, str]:
        """The ink is drawn `size` pixels high. Gives a row for each place, and the open reading."""
        classes = _run(self.session, _as_line(darkness, size, stretch))
        best = classes.argmax(axis=1)
        free = "".join(self.characters[c] for c in best[np.diff(best, prepend=-1) != 0])
        rows = [np.bincount(self.pools, row, len(SYMBOLS) + 1) for row in classes]
        return np.array(rows, np.float32), free.strip()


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


def _as_line(darkness: NDArray[np.uint8], size: int, stretch: float) -> NDArray[np.uint8]:
    height, width = darkness.shape
    across = min(max(round(width * size / height * stretch), 2), _WIDEST)
    how = cv2.INTER_AREA if size < height else cv2.INTER_LINEAR
    line = np.zeros((HEIGHT, max(HEIGHT, (across + 31) // 8 * 8)), np.uint8)
    top, left = (HEIGHT - size) // 2, (line.shape[1] - across) // 2
    line[top : top + size, left : left + across] = cv2.resize(
        darkness, (across, size), interpolation=how
    )
    return line


def _run(session: Any, line: NDArray[np.uint8]) -> Chances:
    light = np.broadcast_to(1 - line.astype(np.float32) / 127.5, (1, 3, *line.shape))
    classes: Chances = session.run(None, {session.get_inputs()[0].name: light.copy()})[0][0]
    return classes
