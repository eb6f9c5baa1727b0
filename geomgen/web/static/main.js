// Puts the page together, and hands each preview to its parts.
import { showComparison } from "./comparison.js";
import { cursor } from "./cursor.js";
import { Design } from "./design.js";
import { Dies } from "./dies.js";
import { byId, download, say, telling } from "./dom.js";
import { contentsOf, isDesign, naming, placeFor, showFiles } from "./files.js";
import { Findings } from "./findings.js";
import { Form } from "./form.js";
import { fillGallery } from "./gallery.js";
import { MotionDiagram } from "./motion.js";
import { Package } from "./package.js";
import { showLobes, showPictures, showProblems, showSummary } from "./results.js";
import { ask } from "./server.js";
import { Solid } from "./solid.js";
import { keepFiles, restore } from "./storage.js";
import { Study } from "./study.js";

const { gallery, forms } = await ask("catalogue");
const kept = await restore();
const first = kept ?? {
  ...(await ask("templates/valve_cam")),
  edits: [],
  filesId: crypto.randomUUID(),
};
await keepFiles(first);

const design = new Design(first, {
  onPreview: show,
  onFailure: (message) => showProblems([{ worded: message }]),
  onBusy: (isBusy) => (byId("verdict").ariaBusy = isBusy),
});
const form = new Form(byId("form"), design, telling(upload));
const findings = new Findings(design, showField);
const motion = new MotionDiagram(design, (key) => form.reveal(key));
const dies = new Dies(design);
const panels = { solid: new Solid(design), package: new Package(design), study: new Study(design) };
// The text that the status line and the note speak of.
let toldOf;

function show(preview) {
  const { text, files, edits } = design.state;
  if (byId("text").value !== text) byId("text").value = text;
  if (text !== toldOf) say("");
  if (text !== toldOf || preview.notes.length) showNote(preview.notes.join(" "));
  toldOf = text;
  byId("undo").disabled = !design.canUndo;
  byId("redo").disabled = !design.canRedo;
  byId("pin").disabled = !preview.summary;
  showFiles(files, preview, (changes) => design.edit(changes), removeFile);
  if (design.isFormStale && !edits.length) {
    form.draw(forms, preview, Object.keys(files));
    design.isFormStale = false;
  }
  form.label(preview.units);
  form.mark(preview.problems);
  if (!preview.summary)
    return showProblems(preview.problems, showField, (changes) => design.edit(changes));
  cursor.runOver(preview.timeline);
  showSummary(preview);
  showLobes(preview);
  showPictures(preview);
  for (const part of [motion, dies, findings]) part.show(preview);
  showComparison(preview.comparison, design);
  showPanel();
}

function showNote(words) {
  Object.assign(byId("note"), { textContent: words, hidden: !words });
}

function showField(key) {
  selectTab("form");
  form.reveal(key)?.control?.focus();
}

// The slow ones are made only while they are in view.
function showPanel() {
  for (const [id, panel] of Object.entries(panels))
    if (!byId(id).hidden && design.preview?.summary) panel.show();
}

function selectTab(panel) {
  const tab = document.querySelector(`[data-panel=${panel}]`);
  for (const other of tab.parentElement.querySelectorAll("[role=tab]")) {
    other.ariaSelected = other === tab;
    byId(other.dataset.panel).hidden = other !== tab;
  }
  cursor.runOver(cursor.timeline);
  showPanel();
}

function removeFile(name) {
  return design.changeFiles(
    Object.fromEntries(Object.entries(design.state.files).filter(([own]) => own !== name)),
  );
}

async function upload({ key, chosen }) {
  const added = await contentsOf(chosen, design.state.files);
  await design.changeFiles(
    { ...design.state.files, ...added },
    { edits: [...design.state.edits, naming(key, Object.keys(added))] },
  );
}

async function openFiles(chosen) {
  const [opened, ...more] = chosen.filter((file) => isDesign(file.name));
  if (more.length) throw new Error("Open one design at a time, together with its own files.");
  const files = await contentsOf(
    chosen.filter((file) => file !== opened),
    opened ? {} : design.state.files,
  );
  const together = { gesture: chosen };
  byId("gallery").close();
  if (opened)
    await design.open(
      { name: opened.name.replace(/\.toml.*/i, ""), text: await ask("decode", opened), files },
      together,
    );
  else await design.changeFiles({ ...design.state.files, ...files }, {}, together);
  const placed = placeFor(Object.keys(files), design.preview.slots, design.state.files);
  if (!placed) return;
  await design.edit([placed.edit], together);
  say(`${placed.edit.typed} is now ${placed.label}.`);
}

fillGallery(gallery, async (chosen) => {
  selectTab("overview");
  await design.open(chosen);
});
for (const tab of document.querySelectorAll("[role=tab]"))
  tab.onclick = () => selectTab(tab.dataset.panel);
byId("new").onclick = () => byId("gallery").showModal();
byId("note").onclick = () => showNote("");
byId("lobe").oninput = ({ target }) => design.showLobe(target.selectedIndex);
byId("undo").onclick = design.undo;
byId("redo").onclick = design.redo;
byId("pin").onclick = () =>
  design
    .pin(design.shown)
    .then(() => say("Pinned. Plots and figures now show it beside the design."));
byId("text").value = first.text;
byId("text").oninput = ({ target, data }) => {
  design.change({ text: target.value, edits: [] }, { gesture: "typing" });
  if (!/^[\w.]$/.test(data ?? "")) design.endGesture();
};
byId("open").onchange = telling(({ target }) => {
  const chosen = [...target.files];
  target.value = "";
  return openFiles(chosen);
});
byId("save").onclick = async () => {
  await design.refresh();
  download(URL.createObjectURL(new Blob([design.state.text])), `${design.state.name}.toml`);
};
addEventListener("keydown", (event) => {
  const step = { z: event.shiftKey ? design.redo : design.undo, y: design.redo }[
    event.key?.toLowerCase()
  ];
  if (!step || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  event.preventDefault();
  step();
});

if (!kept) byId("gallery").showModal();
design.refresh();
