"""A question's form, and what its model answer writes there."""

import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from pivotmark.choice.question import ChoiceQuestion
from pivotmark.course.assignment import Asked
from pivotmark.question import Question
from templates.booklet.fields import either
from templates.booklet.form import Form, form_for
from templates.sheet import Grid, Hint, Prompt, SheetItem
from templates.written import written_sheet

_IN_ASCII = {"λ": "lambda", "μ": "mu", "θ": "theta", "Δ": "delta", "≤": "<=", "≥": ">=", "−": "-"}


def own_sheet(question: Question) -> Question:
    """The question with the sheet of its own problem, where a booklet prints a stand-in's."""
    return replace(question, stand_in=None) if question.stand_in else question


def without_spares(question: Question, sheet: Sequence[SheetItem]) -> list[Grid | Prompt]:
    """A filled sheet's prompts, and the tables that are written in."""
    spare = {each.rows for each in question.answer_sheet() if isinstance(each, Grid)}
    items = (each for each in sheet if not isinstance(each, Hint))
    return [each for each in items if isinstance(each, Prompt) or each.rows not in spare]


def model_sheet(question: Asked) -> list[Grid | Prompt]:
    if isinstance(question, ChoiceQuestion):
        label, _, letters = question.model_answer().strip().partition(" ")
        return [Prompt(label, written=letters)]
    own = own_sheet(question)
    return without_spares(own, own.filled_sheet())


def form_and_model(key: str, question: Asked | None) -> tuple[Form, dict[str, str]]:
    """A written question has no model: a tutor reads it."""
    model = model_sheet(question) if question else []
    form = form_for(key, question.answer_sheet() if question else written_sheet(), model)
    values = form.entered(model)
    return form, {
        slot.name: _ascii(text if slot.sort == "lines" else either(text)[0])
        for slot, text in zip(form.slots, values.values(), strict=True)
    }


def _ascii(text: str) -> str:
    spelt = unicodedata.normalize("NFKD", text.translate(str.maketrans(_IN_ASCII)))
    plain = "".join(each for each in spelt if not unicodedata.combining(each))
    return plain.encode("ascii", "replace").decode()
