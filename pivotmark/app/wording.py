"""The commands' messages in the app's words: pages and buttons in place of flags."""

import os
import re

from pivotmark.app.course import MODEL_FOLDER, Course

# What a message says, and what the app says in its place.
_IN_THE_APP = {
    r"Add --reprint to write them again": 'Tick "Write every paper again" to do so',
    r"until you --reprint": "until you write every paper again",
    r",? and run this again with --reprint": ", or choose the columns here",
    r"Undo that edit, or give another folder with -o to start afresh": (
        "Undo that edit, or start a new assignment"
    ),
    r"use `pivotmark reweight`": "use the Questions page",
    r",? or give another folder with -o": "",
    r"Give another( folder)? with -o": "Move that folder away, then try again",
    r"run this again with --tutors (.*)\.": r"choose \1 as the tutors' column.",
    r"--replace": '"Replace what stands"',
    r"`pivotmark dismiss` that script": "dismiss that script on its review page",
    r"`pivotmark undo` event (\d+)": r"undo event \1 in the History",
    r"`pivotmark history` lists them": "The History lists them",
    r",? or see `pivotmark kinds`": "",
    r" with a lower `--jobs`": " with other programs closed",
    r"(?<=[Rr])un (the same command|this) again": "un the job again",
    r"give the model's folder with --model": f"put it in the course's folder, as {MODEL_FOLDER}",
    r"Give another with --roster": "Use another list",
    r"a login, with --user": "a login",
    r"use `pivotmark adjust`": "adjust the total on the student's page",
    r"`pivotmark extend` gives it one": "you give an extension",
    r"give your site's limit with --upload-size": "raise the upload size on the Hand out page",
    r"Give this file as --roster, then send the papers with `pivotmark email`": "Use email",
    r"add --only-issued": "tick that box below",
    r"See `pivotmark files`": "See its Submissions page",
    r": add --trial,": ",",
    r"add --plain to send without it": 'tick "Allow a server with no encryption"',
    r"Leave out --user": "Leave the login empty",
    r"Run `pivotmark generate` again": "Issue them again, on the Hand out page",
    r"Run `pivotmark mark` again": "Release the marks again",
    r"`?--gradebook`?": "the gradebook",
    r"`pivotmark (\w+)`": r"\1",
    r"\b([Tt]he|[Tt]his|a) roster\b": r"\1 class list",
}
_OWN_FOLDERS = re.compile(r"(\.pivotmark[/\\]arriving[/\\]\w+[/\\]\d+|uploads([/\\][\w-]+)?)[/\\]")


def in_app_words(message: str, course: Course) -> str:
    """Files are named from the assignment's folder, and those just uploaded by name alone."""
    for folder in (*(each.folder for each in reversed(course.assignments())), course.folder):
        message = message.replace(f"{folder}{os.sep}", "")
    message = _OWN_FOLDERS.sub("", message)
    for said, instead in _IN_THE_APP.items():
        message = re.sub(said + r"(?!\.\w)", instead, message)
    starts_with_a_file = re.match(r"[^:]*\.\w{2,5}[:,]|\S*[/\\.]\w", message)
    return message if starts_with_a_file else message[:1].upper() + message[1:]
