// Small helpers for the page's elements.

export const byId = (id) => document.getElementById(id);
export const spaced = (name) => name.replaceAll("_", " ");

// Children that are strings become text, never markup.
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(made, attributes);
  made.append(...children);
  return made;
}

export function setAttributes(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, value);
}

export function button(label, onclick, className = "") {
  return element("button", { type: "button", className, onclick }, label);
}

export function table(headings, rows, classOf) {
  const row = (tag, cells, className) =>
    element("tr", { className }, ...cells.map((text) => element(tag, {}, text)));
  return element(
    "table",
    {},
    row("th", headings, ""),
    ...rows.map((cells) => row("td", cells, classOf(cells))),
  );
}

export function term(label, ...contents) {
  return element("div", {}, element("dt", {}, label), element("dd", {}, ...contents));
}

// What had the focus has it again, if a new child has the same `data-id`.
export function refill(parent, ...children) {
  const focused = parent.contains(document.activeElement) && document.activeElement.dataset.id;
  parent.replaceChildren(...children);
  if (focused) focusOn(parent, focused);
}

export function focusOn(parent, id) {
  parent.querySelector(`[data-id="${CSS.escape(id)}"]`)?.focus({ preventScroll: true });
}

export function download(href, name) {
  element("a", { href, download: name }).click();
}

export function say(words) {
  byId("status").textContent = byId("status").title = words;
}

// A handler whose failure is told in the header.
export const telling = (action) => (event) => action(event).catch((error) => say(error.message));
