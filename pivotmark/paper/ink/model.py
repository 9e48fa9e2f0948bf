"""The recogniser's files: a folder that the lecturer names, or ours, fetched on first use."""

import hashlib
import os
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
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    paths = []
    for name in published.files:
        if not (path := _fetched_file(published, name)):
            return None
        paths.append(path)
    return Model(next(path for path in paths if path.suffix == ".onnx"))


def _fetched_file(published: Published, name: str) -> Path | None:
    from huggingface_hub import hf_hub_download, try_to_load_from_cache

    repository, revision = published.repository, published.revision
    kept = try_to_load_from_cache(repository, name, revision=revision)
    if isinstance(kept, str) and _digest(kept) == published.files[name]:
        return Path(kept)
    try:
        new = hf_hub_download(repository, name, revision=revision, token=False, force_download=True)
    except Exception:  # Its errors depend on which HTTP library it was built on.
        return None
    return Path(new) if _digest(new) == published.files[name] else None


def _digest(path: str) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()
