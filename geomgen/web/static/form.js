// The form, made from the server's description of a family's keys.
import { button, element } from "./dom.js";
import { asChoice, describe, fieldRow, fileRow } from "./fields.js";

// These decide what kind of machine it is, so they are never folded away.
const ALWAYS_SHOWN = ["form", "type", "motion", "pitch", "layout"];
const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

export class Form {
  #opened = new Map();

  // `onUpload` takes a key and the files chosen for it.
  constructor(root, design, onUpload) {
    Object.assign(this, { root, design, onUpload });
    root.onsubmit = (event) => event.preventDefault();
  }

  draw(forms, { data, slots, irrelevant }, fileNames) {
    Object.assign(this, { slots, irrelevant, fileNames });
    const form = forms[asChoice(data?.kind)];
    const { scrollTop } = this.root;
    const focused = this.root.contains(document.activeElement) && document.activeElement.name;
    const mend = element("p", {}, "Mend the text first: the form cannot be made from it.");
    this.root.replaceChildren(...(form ? this.#contents([form], data, "") : [mend]));
    this.root.scrollTop = scrollTop;
    if (focused) this.root.elements[focused]?.focus({ preventScroll: true });
  }

  // The units that depend on the rest of the design: a swinging follower's lift is in degrees.
  label(units) {
    for (const row of this.root.querySelectorAll(".field")) {
      const own = units[row.dataset.key];
      if (own) describe(row, own.unit, own.accepted);
    }
  }

  mark(problems) {
    for (const old of this.root.querySelectorAll(".problem")) old.remove();
    for (const old of this.root.querySelectorAll("[aria-invalid]")) old.ariaInvalid = null;
    for (const { key, worded } of problems) {
      const place = this.#unfolded(key);
      const note = element("p", { className: "problem" }, worded);
      if (place?.matches(".field")) {
        place.append(note);
        place.control.ariaInvalid = "true";
      } else place?.firstChild.after(note);
    }
  }

  reveal(key) {
    const place = this.#unfolded(key);
    place?.scrollIntoView({ block: "nearest" });
    return place;
  }

  // A key's field, or else the nearest table that holds it.
  #unfolded(key) {
    const place = [...this.root.querySelectorAll("[data-key]")].findLast((own) =>
      `${key}.`.startsWith(`${own.dataset.key}.`),
    );
    for (let up = place; (up = up?.closest("details")); up = up.parentElement) up.open = true;
    return place;
  }

  // Where a table has several `forms`, their first field chooses among them.
  #contents(forms, data, prefix) {
    const [tag] = forms[0].fields;
    const form =
      forms.find(({ fields }) => fields[0].words.includes(asChoice(data[tag.name]))) ?? forms[0];
    const choosing = { ...tag, words: forms.flatMap(({ fields }) => fields[0].words) };
    const fields =
      forms.length > 1
        ? [choosing, ...form.fields.slice(1)]
        : form.fields.filter(({ name }) => !this.irrelevant.includes(prefix + name));
    const isShown = ({ name, required, words }) =>
      required || name in data || (ALWAYS_SHOWN.includes(name) && words.length > 1);
    const rows = (own) =>
      own.map((field) => this.#field(field, data[field.name], prefix + field.name));
    const [shown, rest] = [fields.filter(isShown), fields.filter((field) => !isShown(field))];
    const folded = shown.length && rest.length > 2;
    const more = folded
      ? [this.#details(`${prefix}+`, `${rest.length} more`, false, rows(rest))]
      : [];
    const tables = form.tables.flatMap((table) =>
      this.#tables(table, data[table.name], prefix + table.name),
    );
    return [...rows(folded ? shown : fields), ...more, ...tables];
  }

  #field(field, value, key) {
    if (field.kind !== "file") return fieldRow(field, value, key, this.design);
    const named = this.slots.find((slot) => slot.key === key)?.names ?? [];
    return fileRow(field, key, named, this.fileNames, this.design, this.onUpload);
  }

  #tables({ title, list, optional, forms }, data, key) {
    const adding = (own) =>
      button(`+ ${title}`, () => this.design.edit([{ key: own, action: "add" }]), "add");
    const box = (own, heading, entry, removable) => {
      const made = this.#details(
        own,
        heading,
        entry !== undefined,
        this.#contents(forms, isTable(entry) ? entry : {}, `${own}.`),
      );
      Object.assign(made, { className: "table" }).dataset.key = own;
      made.firstChild.title = forms.length > 1 ? "" : forms[0].help;
      if (removable)
        made.firstChild.append(
          button("Remove", () => this.design.edit([{ key: own, action: "remove" }])),
        );
      return made;
    };
    if (!list)
      return [optional && data === undefined ? adding(key) : box(key, title, data, optional)];
    const entries = Array.isArray(data) ? data : [];
    return [
      ...entries.map((entry, index) =>
        box(`${key}.${index}`, `${title} ${index + 1}`, entry, true),
      ),
      adding(`${key}.${entries.length}`),
    ];
  }

  #details(key, title, open, contents) {
    const made = element(
      "details",
      { open: this.#opened.get(key) ?? open },
      element("summary", {}, title),
      ...contents,
    );
    made.firstChild.onclick = (event) =>
      event.target === made.firstChild && this.#opened.set(key, !made.open);
    return made;
  }
}
