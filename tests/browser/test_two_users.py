"""Two users edit, paste, move and undo at random, over a network that loses things.

After each step, the acting user's page shows what is stored or says why not, and the database
holds nothing that nobody meant. RADHAZ_TEST_STEPS lengthens the run; RADHAZ_TEST_SEED varies it.
"""

import os
import random
from functools import partial

from playwright.sync_api import expect

from tests.browser.shared_study import (
    NAMES,
    add_study,
    cell,
    cutting,
    drag_mark,
    plan_field,
    return_to,
    settled,
    status,
    stored_study,
    three_dishes,
)
from tests.browser.steps import next_page, paste
from tests.servers import PASSWORD

STEPS = int(os.environ.get("RADHAZ_TEST_STEPS", "30"))
SEED = int(os.environ.get("RADHAZ_TEST_SEED", "1"))

POWER, CARRIERS = "transmitter.power_w", "transmitter.carriers"
ELEVATION, EAST, NORTH = "site.min_elevation_deg", "site.east_m", "site.north_m"
LABELS = {POWER: "Power per carrier (W)", CARRIERS: "Carriers", ELEVATION: "Minimum elevation (°)"}
KEYS = [*LABELS, EAST, NORTH]

# Each field of a station that the page holds: its station, key, text and note.
SHOWN = """(keys) => [...document.querySelectorAll("[data-key]")]
  .filter((field) => keys.includes(field.dataset.key) && field.id)
  .map((field) => [
    field.ariaLabel?.split(", ").at(-1) ?? field.closest("fieldset").ariaLabel,
    field.dataset.key, field.value, document.getElementById(`${field.id}-says`).textContent,
  ])"""


class User:
    def __init__(self, page, name, address):
        self.page, self.address, self.is_on_plan = page, address, False
        page.goto("/accounts/sign-in/")
        page.get_by_label("Username").fill(name)
        page.get_by_label("Password").fill(PASSWORD)
        next_page(page, lambda: page.keyboard.press("Enter"))
        page.goto(f"{address}?view=rows")

    def field(self, name, key):
        if self.is_on_plan:
            return plan_field(self.page, name, key)
        return cell(self.page, LABELS[key], name)

    @property
    def keys(self):
        return [ELEVATION] if self.is_on_plan else list(LABELS)

    @property
    def marked(self):
        return self.page.locator("[data-key].is-invalid")

    def give_up_edits(self):
        while self.marked.count():
            self.marked.first.press("Escape")
            settled(self.page)

    def turn_page(self):
        self.give_up_edits()
        self.is_on_plan = not self.is_on_plan
        self.page.goto(self.address + "plan/" * self.is_on_plan)

    def reloading(self, act):
        """A change beyond one cell ends in a new page, or in a message."""
        self.page.evaluate("window.isOld = document.getElementById('trouble').hidden = true")
        act()
        has_ended = "!window.isOld || !document.getElementById('trouble').hidden"
        self.page.wait_for_function(f"() => document.readyState == 'complete' && ({has_ended})")


class Run:
    def __init__(self, users):
        self.random, self.users, self.log = random.Random(SEED), users, []
        self.values = self.read()
        self.history = [self.values]

    def read(self):
        study = stored_study(self.users[0].page, self.users[0].address)
        return {
            (station["name"], key): station[part].get(name, 1)  # a file leaves out one carrier
            for station in study["stations"]
            for key in KEYS
            for part, name in [key.split(".")]
        }

    def step(self):
        user, other = self.random.sample(self.users, 2)
        actions = [self.edit, self.edit_around_another, self.paste_cell, self.undo, self.turn_page]
        actions += [self.move] * 3 if user.is_on_plan else [self.paste_block, self.edit]
        action = self.answer if user.marked.count() else self.random.choice(actions)
        lost = self.random.choice([None, None, None, "request", "answer", "answer"])
        self.log.append((self.users.index(user), user.is_on_plan, action.__name__, lost))
        with cutting(user.page, lost):
            is_meant = action(user, other)
            settled(user.page)
        before, self.values = self.values, self.read()
        changed = {key: value for key, value in self.values.items() if value != before[key]}
        assert is_meant(changed), (changed, self.log[-6:])
        self.history.append(self.values)
        self.check_page(user)

    def check_page(self, user):
        shown = user.page.evaluate(SHOWN, KEYS)
        assert len(shown) >= 9
        for name, key, text, note in shown:
            if float(text) != self.values[name, key]:
                assert note, (name, key, text, self.values[name, key], self.log[-6:])
                assert status(user.page).text_content() in ("Not saved", "Out of date"), self.log

    def pick(self, user):
        """Most edits go to one station, so that they meet."""
        name = self.random.choice([*NAMES, NAMES[0], NAMES[0]])
        return name, self.random.choice(user.keys), self.random.randint(11, 60)

    def stores_or_says_why(self, user, name, key, value):
        def is_meant(changed):
            is_stored = self.values[name, key] == value
            says_why = user.marked.count() > 0
            return changed.keys() <= {(name, key)} and (is_stored or (says_why and not changed))

        return is_meant

    def edit(self, user, other):
        name, key, value = self.pick(user)
        user.field(name, key).fill(str(value))
        user.page.keyboard.press("Enter")
        return self.stores_or_says_why(user, name, key, value)

    def edit_around_another(self, user, other):
        """The other user saves the same field between this one's two digits."""
        name, _, value = self.pick(user)
        field = user.field(name, ELEVATION)
        field.fill(str(value)[0])
        other.give_up_edits()
        return_to(other.page)
        other.field(name, ELEVATION).fill("61" if self.values[name, ELEVATION] != 61 else "62")
        other.page.keyboard.press("Enter")
        settled(other.page)
        self.values = self.read()
        self.history.append(self.values)
        return_to(user.page)
        user.page.keyboard.type(f"{str(value)[1]}\n")
        settled(user.page)
        expect(field).to_have_value(str(value))
        return lambda changed: not changed and user.marked.count() == 1

    def paste_cell(self, user, other):
        name, key, value = self.pick(user)
        user.field(name, key).click()
        paste(user.field(name, key), f"{value}\r\n")
        return self.stores_or_says_why(user, name, key, value)

    def paste_block(self, user, other):
        meant = {
            (n, key): self.random.randint(1, 9) for n in NAMES[:2] for key in (POWER, CARRIERS)
        }
        text = "{}\t{}\r\n{}\t{}\r\n".format(*meant.values())
        user.reloading(partial(paste, user.field(NAMES[0], POWER), text))
        whole = {key: value for key, value in meant.items() if value != self.values[key]}
        trouble = user.page.locator("#trouble")
        return lambda changed: changed == whole or (not changed and trouble.is_visible())

    def move(self, user, other):
        name = self.random.choice(NAMES[:2])
        drag_mark(user.page, name, self.random.choice([-6, 6]), self.random.choice([-9, 0, 9]))

        def is_meant(changed):
            says_why = status(user.page).text_content() == "Not saved"
            return changed.keys() <= {(name, EAST), (name, NORTH)} and bool(changed) != says_why

        return is_meant

    def undo(self, user, other):
        button = user.page.get_by_role("button", name="Undo")
        if not button.is_visible():
            return_to(user.page)
        elif user.is_on_plan:
            button.click()
        else:
            user.reloading(button.click)

        def was_stored(name, keys):
            return any(
                all(old[name, k] == self.values[name, k] for k in keys) for old in self.history
            )

        return lambda changed: all(
            was_stored(name, (EAST, NORTH) if key in (EAST, NORTH) else (key,))
            for name, key in changed
        )

    def answer(self, user, other):
        field = user.marked.first
        text = field.input_value()
        field.press(self.random.choice(["Enter", "Escape"]))
        settled(user.page)
        return_to(user.page)
        return lambda changed: list(changed.values()) in ([], [float(text)])

    def turn_page(self, user, other):
        user.turn_page()
        return lambda changed: not changed


def test_the_page_and_the_database_agree_or_the_page_says_why(page, server, installation):
    address = add_study(server, three_dishes())
    second = page.context.browser.new_context(base_url=server.url, viewport=page.viewport_size)
    pages = {"ann": page, "ben": second.new_page()}
    faults = []
    pages["ben"].on("pageerror", lambda error: faults.append(str(error)))
    for name in pages:
        assert installation.run("adduser", name, stdin=PASSWORD).returncode == 0
    users = [User(own, name, address) for name, own in pages.items()]
    users[1].turn_page()
    run = Run(users)
    for _ in range(STEPS):
        run.step()
    assert faults == []
    assert len({str(values) for values in run.history}) > STEPS / 4
