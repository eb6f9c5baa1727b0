"""Driving the workbench: its edits in this process, and its page in a browser."""

import base64
import tomllib
from contextlib import contextmanager

from playwright.sync_api import expect
from support import TEMPLATES

from geomgen.starters import companions
from geomgen.web.document import Document

expect.set_options(timeout=90_000)


def document(name, *edits, **settings):
    """A template with those edits. Settings are typed first, with __ for the dots of a key."""
    path = TEMPLATES / f"{name}.toml"
    files = {file.name: base64.b64encode(file.read_bytes()) for file in companions(path)}
    typed = [
        {"key": key.replace("__", "."), "action": "value", "typed": str(value)}
        for key, value in settings.items()
    ]
    return Document(
        name=name, text=path.read_text(encoding="utf-8"), files=files, edits=[*typed, *edits]
    )


def choice(key, word):
    return {"key": key, "action": "choose", "typed": word}


def field(page, key):
    return page.locator(f'[name="{key}"]')


def settle(page):
    """Until the last edit is drawn. Each answer replaces the diagrams' elements."""
    expect(page.locator("#verdict")).to_have_attribute("aria-busy", "false")


def start(page, name):
    page.click("#new")
    settle(page)
    with page.expect_request("**/api/preview"):
        page.click(f"[data-template={name}]")
    # The name alone proves nothing where that template was open already.
    settle(page)
    title = tomllib.loads((TEMPLATES / f"{name}.toml").read_text(encoding="utf-8"))["name"]
    expect(field(page, "name")).to_have_value(title)


@contextmanager
def kept_running(page, runs):
    """The page hears nothing of its `builds` or `studies` meanwhile, however soon they end."""
    pattern, polls = f"**/api/{runs}/*", []
    page.route(pattern, lambda poll: polls.append(poll))
    with page.expect_request(pattern):
        yield
    page.route(pattern, lambda poll: poll.continue_())
    for poll in polls:
        poll.continue_()


def design(page):
    with page.expect_download() as saved:
        page.click("#save")
    return saved.value.path().read_text(encoding="utf-8")


def middle(locator):
    settle(locator.page)
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, locator, to):
    page.mouse.move(*middle(locator))
    page.mouse.down()
    page.mouse.move(*to, steps=6)
    page.mouse.up()


def on_plot(plot, x, y):
    """Where two values lie on the screen, by the plot's own ticks."""
    settle(plot.page)
    return plot.evaluate(
        """(plot, wanted) => ["middle", "end"].map((anchor, axis) => {
          const [one, other] = [...plot.querySelectorAll(`text[text-anchor=${anchor}]`)]
            .map((text) => [Number(text.textContent.replace("−", "-")), text])
            .filter(([value, text]) => text.textContent && Number.isFinite(value))
            .map(([value, text]) => {
              const at = new DOMPoint(text.getAttribute("x"), text.getAttribute("y") - 3.5);
              return [value, at.matrixTransform(text.getScreenCTM())["xy"[axis]]];
            });
          return one[1] + (wanted[axis] - one[0]) * (other[1] - one[1]) / (other[0] - one[0]);
        })""",
        [x, y],
    )
