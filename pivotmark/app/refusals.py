"""Bad input that belongs beside one field of a form."""

from collections.abc import Iterator
from contextlib import contextmanager

from solver.errors import InputError


class FieldError(InputError):
    """Its message is shown beside the field of this name."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(message)
        self.name = name


@contextmanager
def about_field(name: str) -> Iterator[None]:
    try:
        yield
    except FieldError:
        raise
    except InputError as error:
        raise FieldError(name, str(error)) from None
