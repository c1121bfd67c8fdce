"""The forms of a page, as a browser would post them."""

from dataclasses import dataclass

from lxml import html


@dataclass
class Form:
    action: str
    values: dict
    buttons: list  # what each way of sending it adds


def forms_of(response):
    page = html.fromstring(response.content)
    for form in (form for form in page.forms if form.method == "POST"):
        values = {}
        for name, value in form.form_values():
            values.setdefault(name, []).append(value)
        for empty in form.xpath(
            ".//input[@name][not(@value or @disabled)][@type='text' or @type='password']"
        ):
            values.setdefault(empty.name, [""])
        buttons = [
            {button.get("name"): button.get("value", "")} if button.get("name") else {}
            for button in form.iter("button")
            if button.get("type", "submit") == "submit" and "disabled" not in button.attrib
        ]
        action = (form.get("action") or "").partition("#")[0] or response.request["PATH_INFO"]
        yield Form(action, values, buttons or [{}])


def form_at(client, page, action=None):
    return next(form for form in forms_of(client.get(page)) if form.action == (action or page))
