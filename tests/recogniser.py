"""The default model's network, as the rapidocr package carries it. It is for tests alone."""

import shutil
from importlib.util import find_spec
from pathlib import Path


def model_folder(place):
    """A folder for `--model`, made under `place`."""
    carried = Path(find_spec("rapidocr").origin).parent / "models" / "PP-OCRv6_rec_small.onnx"
    folder = Path(place) / "model"
    folder.mkdir(parents=True, exist_ok=True)
    if not (folder / carried.name).exists():
        shutil.copyfile(carried, folder / carried.name)
    return folder
