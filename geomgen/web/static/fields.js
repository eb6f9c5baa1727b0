// One field of the form: its control, and how its value is spelt.
import { button, element, spaced } from "./dom.js";
import { baseName, naming } from "./files.js";

const FLAGS = { true: "yes", false: "no" };
const BARE = /^[-+−\d\s.,;/]*$|^[-+]?[\d.]+e[-+]?\d+$/i;

export const asChoice = (text) =>
  String(text ?? "")
    .trim()
    .toLowerCase()
    .replace(/[ -]/g, "_");

export function fieldRow(field, value, key, design) {
  const isChosen = ["choice", "flag"].includes(field.kind);
  const control = Object.assign(
    isChosen ? selection(field, value, key, design) : entry(field, value, key, design),
    { name: key },
  );
  const row = rowOf(field, control, element("span", { className: "unit" }), "");
  describe(row, field.unit, isChosen ? "" : field.accepted);
  return row;
}

// A value that names its own unit, or is a word, has none beside it.
export function describe(row, unit, accepted) {
  row.dataset.unit = unit;
  row.querySelector("small").textContent = [row.title, accepted].filter(Boolean).join("; ");
  showUnit(row);
}

function showUnit(row) {
  row.querySelector(".unit").textContent = BARE.test(row.control.value.trim())
    ? row.dataset.unit
    : "";
}

function selection(field, value, key, design) {
  const label = (word) => (field.kind === "flag" ? FLAGS[word] : spaced(word));
  const choices = field.kind === "flag" ? Object.keys(FLAGS) : field.words;
  const given = { yes: "true", no: "false" }[asChoice(value)] ?? asChoice(value);
  const blank =
    field.required && value
      ? []
      : [element("option", { value: "" }, field.default ? `(${label(field.default)})` : "")];
  const known = choices.find((word) => asChoice(word) === given);
  const strange = value && !known ? [element("option", { value }, value)] : [];
  const made = element(
    "select",
    {},
    ...blank,
    ...strange,
    ...choices.map((word) => element("option", { value: word }, label(word))),
  );
  made.value = known ?? value ?? "";
  made.oninput = () => design.edit([{ key, action: "choose", typed: made.value }]);
  return made;
}

function entry(field, value, key, design) {
  const isText = ["text", "unit"].includes(field.kind);
  const shown = (text) => (field.depth ? listed(text) : text);
  const made = element("input", {
    value: shown(value ?? ""),
    placeholder: shown(field.default),
    spellcheck: false,
  });
  made.oninput = () => {
    showUnit(made.parentElement);
    const typed = field.depth ? bracketed(made.value, field) : made.value;
    design.edit([{ key, action: isText ? "text" : "value", typed }], {
      gesture: made,
      keepsForm: true,
    });
  };
  made.onblur = () => design.endGesture();
  if (!isText && !field.depth) made.onkeydown = (event) => nudge(event, field);
  return made;
}

// A list has commas between its entries, and semicolons between its rows.
function listed(text) {
  try {
    const list = JSON.parse(text);
    return list.map((own) => [own].flat().join(", ")).join(Array.isArray(list[0]) ? "; " : ", ");
  } catch {
    return text;
  }
}

function bracketed(text, { depth, several }) {
  if (!text.trim() || text.trim().startsWith("[")) return text;
  // A comma with no space after it may be a decimal one.
  const entries = (row) =>
    row
      .split(/,\s/.test(row) || several ? /,\s|;|,$/ : /[,;]/)
      .map((own) => own.trim())
      .filter(Boolean);
  const spelt = (own) => (/^-?(0|[1-9]\d*)(\.\d+)?$/.test(own) ? Number(own) : own);
  const list =
    depth === 2
      ? text
          .split(";")
          .map(entries)
          .filter((row) => row.length)
          .map((row) => row.map(spelt))
      : entries(text).map(spelt);
  return JSON.stringify(several && list.length === 1 ? list[0] : list).replaceAll(
    /,(?=(?:[^"]*"[^"]*")*[^"]*$)/g,
    ", ",
  );
}

// A file is picked from the design's own, or added to them.
export function fileRow(field, key, named, fileNames, design, onUpload) {
  const current = named
    .map((name) => (fileNames.includes(baseName(name)) ? name : `${name} (missing)`))
    .join(", ");
  const others = fileNames.filter((name) => name !== current);
  const options = [current, ...others].map((name, index) =>
    element("option", { value: index ? name : named.join(", ") }, name),
  );
  const select = element("select", { name: key }, ...options);
  select.oninput = () => design.edit([naming(key, [select.value])]);
  const chooser = element("input", { type: "file", multiple: field.several, hidden: true });
  chooser.onchange = () => chooser.files.length && onUpload({ key, chosen: [...chooser.files] });
  const row = rowOf(
    field,
    select,
    button("Pick…", () => chooser.click(), "pick"),
    field.help,
  );
  row.append(chooser);
  return row;
}

function rowOf(field, control, beside, hint) {
  const row = element(
    "label",
    { className: "field", title: field.help },
    spaced(field.name),
    control,
    beside,
    element("small", {}, hint),
  );
  row.dataset.key = control.name;
  return row;
}

// The arrow keys turn a number like a knob: by its last digit, or ten of them with Shift.
function nudge(event, field) {
  const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
  const found = /^(-?\d+(?:\.(\d+))?)([^/]*|\s*[a-z].*)$/i.exec(
    event.target.value || field.default,
  );
  if (!way || !found) return;
  event.preventDefault();
  const decimals = found[2]?.length ?? 0;
  event.target.value =
    (Number(found[1]) + (way * (event.shiftKey ? 10 : 1)) / 10 ** decimals).toFixed(decimals) +
    found[3];
  event.target.oninput();
}
