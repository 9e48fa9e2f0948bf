"""A page's form, filled in and sent as a browser with no scripts would."""

from html.parser import HTMLParser


class Form(HTMLParser):
    """`boxes` are the values that would be sent, and `errors` the messages by box."""

    def __init__(self, app, response):
        super().__init__()
        self.app, self.status, self.text = app, response.status_code, response.text
        self.boxes, self.errors, self.action = {}, {}, ""
        self._filling = self._select = None
        self.feed(self.text)

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        name = given.get("name")
        if tag == "form":
            self.action = given["action"]
        elif tag == "input" and given.get("type") != "file":
            is_unticked = given.get("type") == "checkbox" and "checked" not in given
            self.boxes[name] = None if is_unticked else given["value"]
        elif tag == "select":
            self._select = name
        elif tag == "option" and (self._select not in self.boxes or "selected" in given):
            self.boxes[self._select] = given["value"]
        elif tag == "textarea":
            self._filling = self.boxes, name
        elif given.get("class") == "error":
            self._filling = self.errors, given["id"].removeprefix("e-")

    def handle_data(self, data):
        if self._filling:
            held, name = self._filling
            held[name], self._filling = data.removeprefix("\n"), None

    def send(self, typed=(), /, do="save", files=None, to=""):
        typed = dict(typed)
        assert set(typed) <= set(self.boxes)
        boxes = {name: e for name, e in {**self.boxes, **typed}.items() if e is not None}
        sent = {name: text.replace("\n", "\r\n") for name, text in {**boxes, "do": do}.items()}
        return Form(self.app, self.app.client.post(to or self.action, data=sent, files=files))
