"""The addresses of the pages that build a paper."""

from pivotmark.app.builder import gallery, outline, question_page, settings_page, text_page
from pivotmark.app.visit import get, post

PAGES = [
    get("/paper", outline.show),
    post("/paper", outline.arrange, outline.show),
    get("/paper/check", outline.check),
    get("/paper/sample", outline.sample),
    get("/paper/settings", settings_page.show),
    post("/paper/settings", settings_page.save, large=True),
    get("/paper/gallery", gallery.show),
    get("/paper/paste", gallery.paste_form),
    post("/paper/paste", gallery.paste, gallery.paste_form, large=True),
    get("/paper/new", question_page.new),
    post("/paper/new", question_page.new),
    get("/paper/question", question_page.show),
    post("/paper/question", question_page.submit, large=True),
    post("/paper/preview", question_page.preview),
    get("/paper/text", text_page.show),
    post("/paper/text", text_page.save),
]
