"""The recogniser's files: a folder that the lecturer names, or ours, fetched on first use."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from solver.errors import InputError

ALPHABET_FILE = "inference.yml"


@dataclass(frozen=True)
class Model:
    """A line recogniser of the PaddleOCR family. On a cluster, every worker needs this path."""

    network: Path


@dataclass(frozen=True)
class Published:
    """`files` gives each file's SHA-256."""

    repository: str
    revision: str
    files: Mapping[str, str]


DEFAULT = Published(
    "PaddlePaddle/PP-OCRv6_small_rec_onnx",
    "b8f84f0b80c529de40b4fbb3544b84fa7233a513",
    {
        "inference.onnx": "5435fd747c9e0efe15a96d0b378d5bd157e9492ed8fd80edf08f30d02fa24634",
        ALPHABET_FILE: "ab078671bb49f06228eadccd34f1bb501e157f7a047095ffb943ba81512c77d1",
    },
)
NO_MODEL = (
    "The handwriting model could not be downloaded, so every box waits for a tutor. Mark the "
    "scans again when this computer is online, or give the model's folder with --model."
)


def model_in(folder: Path) -> Model:
    if folder.suffix.lower() == ".onnx" and folder.is_file():
        return Model(folder.resolve())
    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such folder. --model names the model's folder.")
    networks = [path for path in folder.iterdir() if path.suffix.lower() == ".onnx"]
    if len(networks) != 1:
        raise InputError(
            f"{folder}: the model's folder must hold one .onnx file, but has {len(networks)}."
        )
    return Model(folder.resolve() / networks[0].name)


def fetched(published: Published = DEFAULT) -> Model | None:
    """From Hugging Face's cache, or else its hub. None if it cannot be had, whole."""
    for attempt in ({"local_files_only": True}, {"force_download": True}):
        paths = [_fetched_file(published, name, attempt) for name in published.files]
        if all(paths):
            return Model(next(path for path in paths if path and path.suffix == ".onnx"))
    return None


def _fetched_file(published: Published, name: str, attempt: Mapping[str, bool]) -> Path | None:
    from huggingface_hub import hf_hub_download

    try:
        found = hf_hub_download(
            published.repository,
            name,
            revision=published.revision,
            token=False,
            local_files_only=attempt.get("local_files_only", False),
            force_download=attempt.get("force_download", False),
        )
        whole = hashlib.sha256(Path(found).read_bytes()).hexdigest() == published.files[name]
    except Exception:  # Its errors depend on which HTTP library it was built on.
        return None
    return Path(found) if whole else None
