"""A handed-in file, sent to a tutor's browser so that nothing in it can run."""

from urllib.parse import quote

from starlette.responses import Response

from pivotmark.course.reviewing.pictures import picture
from pivotmark.desk.files import download_name
from pivotmark.web.pages import whole_number
from pivotmark.web.visit import Visit

INERT = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox"}
_KEPT_A_WHILE = {"Cache-Control": "private, max-age=600"}


def send_picture(visit: Visit) -> Response:
    data, number = visit.store.file_bytes(visit.file().number), whole_number(visit.fields, "number")
    shown = picture(data, number, lossless=not visit.fields.get("small"))
    # The desk names a picture by its content, and asks for the next script's ahead of time.
    headers = {**INERT, **(_KEPT_A_WHILE if visit.fields.get("small") else {})}
    return Response(shown.data, headers=headers, media_type=shown.media_type)


def send_file(visit: Visit) -> Response:
    file = visit.file()
    saved_as = f"attachment; filename*=UTF-8''{quote(download_name(file.name))}"
    headers = {**INERT, "Content-Disposition": saved_as}
    return Response(visit.store.file_bytes(file.number), 200, headers, "application/octet-stream")
