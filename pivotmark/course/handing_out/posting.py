"""Handing messages to a server, knowing of each whether it may have been delivered."""

import smtplib
from collections.abc import Callable
from contextlib import ExitStack
from email.message import EmailMessage

from pivotmark.course.handing_out.smtp import MailServer, connected, reply_in_words
from solver.errors import InputError

# Servers end a connection after some number of messages, and seldom before this one.
_MOST_ON_A_CONNECTION = 20
_CARRY_ON = "Run the same command again later: it carries on from here, and nobody gets two."


class RefusedError(Exception):
    """The server will not take this message. It may take others."""


def _nothing() -> None:
    pass


class Post(ExitStack):
    """It connects when there is something to send."""

    def __init__(self, server: MailServer) -> None:
        super().__init__()
        self._server = server
        self._connection: smtplib.SMTP | None = None
        self._messages = 0

    def send(
        self,
        message: EmailMessage,
        before: Callable[[], object] = _nothing,
        if_declined: Callable[[], object] = _nothing,
    ) -> None:
        """`before` is called at the last moment at which the message surely has not gone."""
        recipient, content = message["To"].addresses[0].addr_spec, message.as_bytes()
        if not recipient.isascii():
            raise RefusedError("an address with accents before its @ cannot be sent to")
        try:
            connection = self._connected()
            code, reply = connection.mail(self._server.sender.addr_spec)
            if code != 250:
                raise InputError(
                    f"{self._server.host} will not take mail from {self._server.sender.addr_spec} "
                    f"({reply_in_words(code, reply)}). It may need a login, with --user, or limit "
                    f"how much you send. {_CARRY_ON}"
                )
            code, reply = connection.rcpt(recipient)
            if code in (250, 251):
                before()
                code, reply = _data(connection, content)
                if code == 250:
                    return
                if code >= 400:
                    if_declined()
            if not 500 <= code < 600 and code not in (450, 452):  # Those two are one mailbox's.
                words = reply_in_words(code, reply)
                raise InputError(f"{self._server.host} stopped taking mail ({words}). {_CARRY_ON}")
            self._messages = _MOST_ON_A_CONNECTION  # A server may hang up after a refusal.
            raise RefusedError(reply_in_words(code, reply))
        except OSError:
            raise InputError(f"the connection to {self._server.host} broke. {_CARRY_ON}") from None

    def _connected(self) -> smtplib.SMTP:
        if self._connection is None or self._messages >= _MOST_ON_A_CONNECTION:
            self.close()
            self._connection, self._messages = self.enter_context(connected(self._server)), 0
        self._messages += 1
        return self._connection


def _data(connection: smtplib.SMTP, content: bytes) -> tuple[int, bytes]:
    try:
        return connection.data(content)
    except smtplib.SMTPDataError as error:
        reply = error.smtp_error
        return error.smtp_code, reply.encode() if isinstance(reply, str) else reply
