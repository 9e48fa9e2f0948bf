from typing import Annotated

from typer import Option

from pivotmark.cli import options
from pivotmark.cli.serve import PublicUrl
from pivotmark.cli.telling import warn
from solver.errors import InputError

_ON_THIS_COMPUTER = "http://127.0.0.1:8000"
_NO_ADDRESS = (
    "These links work only on this computer. Give the address at which tutors reach "
    "`pivotmark serve` with --public-url."
)
_NO_TUTORS = "the roster names no tutors. Add a `tutor` column to it, and run `generate` again."


def links(
    issued: options.Issued,
    renew: Annotated[
        list[str] | None, Option(metavar="TUTOR", help="Replace this tutor's link by a new one.")
    ] = None,
    revoke: Annotated[
        list[str] | None, Option(metavar="TUTOR", help="Stop this tutor's link from working.")
    ] = None,
    public_url: PublicUrl = None,
) -> None:
    """List each tutor's own link to `pivotmark serve`, which opens only their group."""
    from pivotmark.course.storage.store import open_store
    from pivotmark.tutors import links
    from pivotmark.web.public import public_address

    public = public_address(public_url)
    with open_store(issued) as store:
        if not store.tutors():
            raise InputError(_NO_TUTORS).at(issued)
        named = [links.tutor_called(store, each) for each in (*(renew or ()), *(revoke or ()))]
        with store.transaction():
            for tutor in renew or ():
                links.renew(store, tutor)
            for tutor in revoke or ():
                links.revoke(store, tutor)
            if public:
                store.set_fact("public address", str(public))
        if not named:
            links.make_links(store)
        root, tokens = store.fact("public address"), links.tokens_of(store)
    shown = {tutor: tokens.get(tutor) for tutor in named or tokens}
    for tutor, token in shown.items():
        link = f"{root or _ON_THIS_COMPUTER}/review?token={token}" if token else "revoked"
        print(f"{tutor:<{max(map(len, shown))}}  {link}")
    if any(shown.values()) and not root:
        warn([_NO_ADDRESS])
