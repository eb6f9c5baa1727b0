// A design's own files: reading them, giving them a place, and listing them.
import { button, byId, element } from "./dom.js";

const LARGEST = 10e6;

export const isDesign = (name) => /\.toml(\.txt)?$/i.test(name);
const isStep = (name) => /\.(step|stp)$/i.test(name);
export const baseName = (path) => path.split(/[\\/]/).at(-1);

// By name, in Base64. A file never replaces another of its name, among these or the `present` ones.
export async function contentsOf(chosen, present = {}) {
  const files = {};
  for (const file of chosen) {
    if (file.size > LARGEST)
      throw new Error(`${file.name} is over 10 MB; use the command line for it.`);
    const address = await new Promise((done, failed) =>
      Object.assign(new FileReader(), {
        onload: (event) => done(event.target.result),
        onerror: failed,
      }).readAsDataURL(file),
    );
    const [content, taken] = [address.split(",")[1] ?? "", { ...present, ...files }];
    let name = file.name;
    for (let count = 2; name in taken && taken[name] !== content; count++)
      name = file.name.replace(/(\.[^.]*)?$/, ` (${count})$1`);
    files[name] = content;
  }
  return files;
}

export const naming = (key, names) =>
  names.length > 1
    ? { key, action: "value", typed: JSON.stringify(names) }
    : { key, action: "text", typed: names[0] ?? "" };

const suited = (slots, name) =>
  slots.filter(({ key }) => key.startsWith("neighbour") === isStep(name));
const isNamed = (slots, name) => slots.some(({ names }) => names.map(baseName).includes(name));

// The edit that puts a lone new file where it plainly belongs. `slots` are the design's file keys.
export function placeFor(added, slots, files) {
  if (added.length !== 1 || isNamed(slots, added[0])) return null;
  const [name] = added;
  const empty = suited(slots, name).filter(
    ({ names }) => !names.some((own) => baseName(own) in files),
  );
  // A second STEP file may be one that the first links to.
  const places =
    empty.length || isStep(name)
      ? empty
      : suited(slots, name).filter(({ names }) => names.length === 1);
  return places.length === 1
    ? { edit: naming(places[0].key, [name]), label: places[0].label }
    : null;
}

function offersFor(name, slots, data) {
  if (isStep(name))
    return {
      "Use as a neighbour": [naming(`neighbour.${data?.neighbour?.length ?? 0}.file`, [name])],
    };
  if (!data?.cam) return {};
  const tables = suited(slots, name).filter(({ key }) => key.includes("motion"));
  const whole = {
    key: "motion",
    action: "value",
    typed: `[{law = "table", file = ${JSON.stringify(name)}}]`,
  };
  return {
    ...(tables.length
      ? Object.fromEntries(
          tables.map(({ key, label }) => [`Use for ${label}`, [naming(key, [name])]]),
        )
      : { "Use as the motion": [whole] }),
    "Compare with the design": [naming("inspection.file", [name])],
  };
}

export function showFiles(files, { slots, used, data }, onEdit, onRemove) {
  const row = (name) => {
    const isUsed = used.includes(name);
    const offers = Object.entries(isUsed ? {} : offersFor(name, slots, data)).map(
      ([label, edits]) => button(label, () => onEdit(edits)),
    );
    const title = element("span", {}, isUsed ? name : `${name} is not used`);
    return element(
      "li",
      { className: isUsed ? "" : "warn" },
      title,
      ...offers,
      button("Remove", () => onRemove(name)),
    );
  };
  byId("files").replaceChildren(...Object.keys(files).map(row));
}
