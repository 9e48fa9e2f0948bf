"""Talking to the lecturer's own mail server. The password is only ever in memory."""

import ipaddress
import re
import smtplib
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from email.headerregistry import Address

from solver.errors import InputError

USUAL_PORT, TLS_FROM_THE_START = 587, 465
_SECONDS_TO_WAIT = 60
_SERVER = re.compile(r"(?:\[([0-9a-f:]+)\]|([a-z0-9][a-z0-9.-]{0,252}))(?::([0-9]{1,5}))?", re.I)
_ADDRESS = re.compile(r"[\w.!#$%&'*+/=?^`{|}~-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63})*")


@dataclass(frozen=True)
class MailServer:
    """With no `user`, there is no login. `plain` does without encryption."""

    host: str
    port: int
    sender: Address
    user: str = ""
    password: str = field(default="", repr=False)
    plain: bool = False

    @property
    def is_local(self) -> bool:
        with suppress(ValueError):
            return ipaddress.ip_address(self.host).is_loopback
        return self.host.lower() == "localhost"


def mail_server(
    server: str, sender: str, user: str = "", password: str = "", *, plain: bool = False
) -> MailServer:
    """From what was typed: `smtp.example.edu:587`, and `Dr Hale <hale@example.edu>`."""
    found = _SERVER.fullmatch(server.strip())
    if not found or not 0 < (port := int(found[3] or USUAL_PORT)) < 65536:
        raise InputError(
            f"the mail server is {server!r}. Give its name, and its port if that is not "
            f"{USUAL_PORT}, as in smtp.example.edu:{TLS_FROM_THE_START}."
        )
    named = re.fullmatch(r'"?([^<>"\r\n]*?)"? *<(.*)>', sender.strip())
    if not (address := address_of(*(named.groups() if named else ("", sender)))):
        raise InputError(f"the sender is {sender!r}. Give your own email address.")
    return MailServer(found[1] or found[2], port, address, user.strip(), password, plain)


def address_of(name: str, email: str) -> Address | None:
    """None unless this is one address, so that a roster's cell can add no other recipient."""
    if not _ADDRESS.fullmatch(email := email.strip()):
        return None
    user, _, domain = email.rpartition("@")
    try:
        return Address(" ".join(name.split()), user, domain.encode("idna").decode())
    except ValueError:
        return None


@contextmanager
def connected(server: MailServer) -> Iterator[smtplib.SMTP]:
    with _explained(server):
        if server.port == TLS_FROM_THE_START:
            verifying = ssl.create_default_context()
            connection: smtplib.SMTP = smtplib.SMTP_SSL(
                server.host, server.port, timeout=_SECONDS_TO_WAIT, context=verifying
            )
        else:
            connection = smtplib.SMTP(server.host, server.port, timeout=_SECONDS_TO_WAIT)
    try:
        with _explained(server):
            _secure_and_log_in(connection, server)
        yield connection
        with suppress(OSError):
            connection.quit()
    finally:
        connection.close()


def reply_in_words(code: int, reply: bytes) -> str:
    return f"{code} {' '.join(reply.decode(errors='replace').split())[:200]}"


def _secure_and_log_in(connection: smtplib.SMTP, server: MailServer) -> None:
    connection.ehlo_or_helo_if_needed()
    to_secure = server.port != TLS_FROM_THE_START and not server.plain
    if to_secure and connection.has_extn("starttls"):
        connection.starttls(context=ssl.create_default_context())
        connection.ehlo()
    elif to_secure and not server.is_local:
        raise InputError(
            f"{server.host} does not offer encryption on port {server.port}, so nothing was sent. "
            f"Try port {USUAL_PORT} or {TLS_FROM_THE_START}, or add --plain to send without it."
        )
    if server.user:
        connection.login(server.user, server.password)


@contextmanager
def _explained(server: MailServer) -> Iterator[None]:
    place = f"{server.host}:{server.port}"
    try:
        yield
    except ssl.SSLCertVerificationError as error:
        raise InputError(
            f"the certificate of {place} cannot be trusted ({error.verify_message}), so nothing "
            "was sent. Check the server's name with your IT service."
        ) from None
    except smtplib.SMTPAuthenticationError as error:
        raise InputError(
            f"{place} did not accept the login of {server.user} ({error.smtp_code}). Check the "
            "name and password. Some services need a password that is made for the purpose."
        ) from None
    except smtplib.SMTPNotSupportedError:
        raise InputError(f"{place} takes no login. Leave out --user.") from None
    except UnicodeError:
        raise InputError(
            "the server's name, your login or your password holds a character that cannot be sent. "
            "Check them."
        ) from None
    except OSError as error:
        raise InputError(
            f"{place} could not be reached ({error.strerror or error}). Check its name and port, "
            "and whether it needs you to be on the university's network."
        ) from None
