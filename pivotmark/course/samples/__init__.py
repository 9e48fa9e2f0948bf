"""The sample files that `init` and `demo` start from."""

from importlib.resources import files


def sample_files(seed: str) -> dict[str, bytes]:
    return {**_paper_and_roster("tma.toml", seed), "pool.toml": _text("pool.toml").encode()}


def demo_files(seed: str) -> dict[str, bytes]:
    booklet = _text("booklet.toml").replace("SEED", seed).encode()
    return {**_paper_and_roster("demo.toml", seed), "booklet/tma.toml": booklet}


def _paper_and_roster(name: str, seed: str) -> dict[str, bytes]:
    assignment = _text(name).replace("SEED", seed)
    return {"tma.toml": assignment.encode(), "roster.csv": _text("roster.csv").encode("utf-8-sig")}


def _text(name: str) -> str:
    return (files(__name__) / name).read_text(encoding="utf-8")
