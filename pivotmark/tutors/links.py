"""Each tutor's lasting link to a server. Its token is stored nowhere.

A token is worked out from a key in a file of its own and a random part in the store, so a copy
of assignment.db opens nothing. Links are not events: no undoing may bring a revoked one back.
"""

import hmac
import os
import secrets
from contextlib import suppress

from pivotmark.course.disk import explained
from pivotmark.course.storage.store import Store
from solver.errors import InputError

KEY_FILE = ".links-key"
_KEY_BYTES, _TOKEN_BYTES = 32, 20
_FACT, _REVOKED = "link of ", ""
_MOST_NAMED = 20


def tokens_of(store: Store) -> dict[str, str | None]:
    """For each tutor on the roster. None if they have no link, or it was revoked."""
    tokens = _tokens(store)
    return {tutor: tokens.get(tutor) for tutor in store.tutors()}


def make_links(store: Store) -> None:
    """For those who have never had one. A revoked link stays so until it is renewed."""
    with store.transaction():
        _make_key(store)
        for tutor in store.tutors():
            if store.fact(_FACT + tutor) is None:
                renew(store, tutor)


def renew(store: Store, tutor: str) -> None:
    """The old link stops working at once, even in a browser that has it open."""
    tutor = tutor_called(store, tutor)
    _make_key(store)
    store.set_fact(_FACT + tutor, secrets.token_hex(16))


def revoke(store: Store, tutor: str) -> None:
    store.set_fact(_FACT + tutor_called(store, tutor), _REVOKED)


def tutor_with(store: Store, token: str) -> str | None:
    given = token.encode("utf-8", "replace")
    fitting = (
        name for name, own in _tokens(store).items() if hmac.compare_digest(given, own.encode())
    )
    return next(fitting, None)


def tutor_called(store: Store, typed: str) -> str:
    """As the roster spells it. One who has left the roster may still have a link to revoke."""
    tutors = list(dict.fromkeys([*store.tutors(), *_tokens(store)]))
    alike = [each for each in tutors if each.casefold().split() == typed.casefold().split()]
    if typed in tutors or len(alike) == 1:
        return typed if typed in tutors else alike[0]
    known = ", ".join(tutors[:_MOST_NAMED]) + (", ..." if tutors[_MOST_NAMED:] else "")
    raise InputError(f"no tutor is called {typed!r}. The roster's tutors are: {known or 'none'}.")


def _tokens(store: Store) -> dict[str, str]:
    key = _key(store)
    query = "SELECT name, value FROM facts WHERE name > ?1 AND name < 'link of!' AND value != ?2"
    rows = store.sql(query, _FACT, _REVOKED).fetchall() if key else []
    signed = ((name, hmac.digest(key, f"{part} {name}".encode(), "sha256")) for name, part in rows)
    # Letters and digits only, since mail programs cut a link at a closing dash.
    return {name.removeprefix(_FACT): code[:_TOKEN_BYTES].hex() for name, code in signed}


def _key(store: Store) -> bytes:
    """Empty if there is none, or it is damaged."""
    path = store.folder / KEY_FILE
    with explained(path), suppress(FileNotFoundError):
        key = path.read_bytes()
        return key if len(key) == _KEY_BYTES else b""
    return b""


def _make_key(store: Store) -> None:
    if _key(store):
        return
    path = store.folder / KEY_FILE
    with explained(path):
        path.unlink(missing_ok=True)
        with open(path, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
            file.write(secrets.token_bytes(_KEY_BYTES))
