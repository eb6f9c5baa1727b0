// The page's state. The text is the design; the form only sends edits to it.
import { ask, byId, download, element } from "./dom.js";
import { Form } from "./form.js";
import { showProblems, showResults, turnDrawing } from "./results.js";
import { keep, keepFiles, restore } from "./storage.js";

const { templates, forms } = await ask("catalogue");
const design = (await restore()) ?? { ...(await ask("templates/valve_cam")), edits: [] };
const earlier = [];
let [latest, viewer, meshed] = [];
let [mustDraw, playing] = [true, !matchMedia("(prefers-reduced-motion)").matches];

const say = (words) => (byId("status").textContent = byId("status").title = words);
const telling = (action) => (event) => action(event).catch((error) => say(error.message));

// One request at a time, and one more if anything changed meanwhile.
function coalesced(action) {
  let [running, again] = [];
  return () => {
    again = true;
    running ??= (async () => {
      while (again) {
        again = false;
        await action();
      }
    })().finally(() => (running = null));
    return running;
  };
}

const refresh = coalesced(async () => {
  const sent = { ...design, edits: [...design.edits] };
  try {
    const answer = await ask("preview", sent);
    if (design.text !== sent.text) return;
    design.text = answer.text;
    design.edits = design.edits.filter((edit) => !sent.edits.includes(edit));
    latest = answer;
  } catch (error) {
    return showProblems([error.message]);
  }
  keep(design);
  if (byId("text").value !== design.text) byId("text").value = design.text;
  byId("files").textContent = Object.keys(design.files).filter((name) => design.text.includes(name)).join(", ");
  if (mustDraw && !design.edits.length) {
    form.draw(forms, latest.data);
    mustDraw = false;
  }
  form.mark(latest.problems);
  const located = ({ line, key, message }) => [line && `line ${line}`, key, message].filter(Boolean).join(": ");
  if (latest.problems.length) return showProblems(latest.problems.map(located));
  showResults(latest);
  turnTo(angle);
  refreshSolid();
});

const refreshSolid = coalesced(async () => {
  const shown = latest;
  if (byId("solid").hidden || !shown?.summary || meshed === shown) return;
  byId("solid-note").textContent = "Making the solids…";
  try {
    viewer ??= new (await import("./viewer.js")).Viewer(byId("solid"));
    const meshes = await ask("meshes", { ...design, text: shown.text, edits: [] });
    viewer.show(meshes, shown.motion);
    meshed = shown;
    byId("solid-note").textContent = meshes.instances.length ? "Drag to turn, scroll to zoom." : "This design has no solids.";
  } catch (error) {
    byId("solid-note").textContent = error.message;
  }
});

function change(changes, redraw) {
  if (earlier.at(-1)?.text !== design.text) earlier.push({ name: design.name, text: design.text });
  Object.assign(design, changes);
  mustDraw ||= redraw;
  keep(design);
  return refresh();
}

async function load({ name = design.name, text = design.text, files }) {
  design.files = Object.fromEntries(Object.entries({ ...design.files, ...files }).slice(-20));
  await keepFiles(design.files);
  say("");
  return change({ name, text, edits: [] }, true);
}

const form = new Form(byId("form"), (edits, redraw) => {
  const replaced = (old) => !redraw && old.key === edits[0].key && old.action === edits[0].action;
  change({ edits: [...design.edits.filter((old) => !replaced(old)), ...edits] }, redraw);
});
byId("text").value = design.text;
byId("text").oninput = ({ target }) => change({ text: target.value, edits: [] }, true);
byId("undo").onclick = () => {
  while (earlier.at(-1)?.text === design.text) earlier.pop();
  Object.assign(design, earlier.pop(), { edits: [] });
  mustDraw = true;
  refresh();
};

byId("templates").append(...Object.entries(templates).map(([value, title]) => element("option", { value, title }, value.replaceAll("_", " "))));
byId("templates").onchange = telling(async ({ target }) => {
  const name = target.value;
  target.value = "";
  await load(await ask(`templates/${name}`));
});

byId("open").onchange = telling(async ({ target }) => {
  const [chosen, opened] = [[...target.files], { files: {} }];
  target.value = "";
  for (const file of chosen) {
    if (file.size > 10e6) throw new Error(`${file.name} is over 10 MB; use the command line for it.`);
    if (/\.toml(\.txt)?$/i.test(file.name)) {
      Object.assign(opened, { name: file.name.replace(/\.toml.*/i, ""), text: await ask("decode", file) });
    } else {
      const address = await new Promise((done) => Object.assign(new FileReader(), { onload: (e) => done(e.target.result) }).readAsDataURL(file));
      opened.files[file.name] = address.split(",")[1] ?? "";
    }
  }
  await load(opened);
});

byId("save").onclick = async () => {
  await refresh();
  download(URL.createObjectURL(new Blob([design.text])), `${design.name}.toml`);
};

byId("build").onclick = telling(async () => {
  const name = design.name;
  Object.assign(byId("progress"), { hidden: false, value: 0 });
  byId("build").disabled = true;
  try {
    const route = `builds/${await ask("builds", design)}`;
    for (;;) {
      const { state, share = 0, message } = await ask(route);
      byId("progress").value = Math.max(share, byId("progress").value);
      say(message);
      if (state === "done") download(`api/${route}/zip`, `${name}.zip`);
      if (state !== "running") break;
      await new Promise((wake) => setTimeout(wake, 250));
    }
  } finally {
    byId("progress").hidden = true;
    byId("build").disabled = false;
  }
});

for (const tab of document.querySelectorAll("[role=tab]")) {
  tab.onclick = () => {
    for (const other of tab.parentElement.querySelectorAll("[role=tab]")) {
      other.ariaSelected = other === tab;
      byId(other.dataset.panel).hidden = other !== tab;
    }
    refreshSolid();
  };
}

let [angle, lastFrame] = [0, 0];
function turnTo(degrees) {
  angle = degrees % 360;
  byId("angle").value = angle;
  byId("degrees").value = `${Math.floor(angle)}°`;
  byId("play").textContent = playing ? "Pause" : "Play";
  turnDrawing(angle);
  if (!byId("solid").hidden) viewer?.turn(angle);
}
byId("play").onclick = () => {
  playing = !playing;
  turnTo(angle);
};
byId("angle").oninput = ({ target }) => {
  playing = false;
  turnTo(Number(target.value));
};
requestAnimationFrame(function frame(now) {
  if (playing && !byId("turning").hidden) turnTo(angle + Math.min(now - lastFrame, 100) * 0.06);
  lastFrame = now;
  requestAnimationFrame(frame);
});

refresh();
