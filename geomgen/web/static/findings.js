// The checks that fail or warn, each with the buttons that put it right.
import { cursor } from "./cursor.js";
import { button, byId, element } from "./dom.js";
import { ask, coalesced, pause } from "./server.js";

const SETTLING = 300; // ms without a change, before the search for remedies begins

export const remedyButton = ({ label, edits }, onRemedy) =>
  button(label, () => onRemedy(edits), "remedy");

// Those of a camshaft's other lobes have no place in the pictures.
export const findingsHere = (findings, timeline) =>
  findings.filter(({ lobe }) => lobe === (timeline?.rider ?? 0));

export class Findings {
  #waiting = [];

  // `onField` takes the key of a field to go to.
  constructor(design, onField) {
    Object.assign(this, { design, onField });
    byId("overview").onclick = ({ target }) => {
      const row = byId("findings").children[target.closest(".badge")?.dataset.number - 1];
      row?.scrollIntoView({ block: "nearest" });
      row?.querySelector(".title").click();
    };
  }

  show({ findings, lobes }) {
    const rows = findings.map((finding) => ({
      finding,
      offers: element("div", { className: "offers" }, "Looking for a remedy…"),
    }));
    byId("findings").replaceChildren(
      ...rows.map(({ finding, offers }) => this.#row(finding, lobes[finding.lobe], offers)),
    );
    this.#waiting = rows;
    this.#search();
  }

  #row({ id, number, status, label, figures, message, lobe, at }, lobeName, offers) {
    const named = lobeName && at !== null ? `${label} (lobe ${lobeName})` : label;
    const title = button(
      figures ? `${named}: ${figures}` : named,
      () => this.design.showLobe(lobe).then(() => showWhere(number, at)),
      "title",
    );
    title.title = "Show where";
    const row = element(
      "li",
      { className: status },
      element("b", {}, String(number)),
      title,
      element("p", {}, message),
      offers,
    );
    row.dataset.check = id;
    return row;
  }

  // The server tries each remedy, which takes a while. A newer design ends the search.
  #search = coalesced(async () => {
    const [rows, state] = [this.#waiting, this.design.shown];
    await pause(SETTLING);
    for (const { finding, offers } of rows) {
      if (rows !== this.#waiting) return;
      const remedies = await ask(`remedies/${finding.id}`, state).catch(() => []);
      const fields = Object.entries(finding.fields).map(([key, label]) =>
        button(`Go to ${label}`, () => this.onField(key), "link"),
      );
      const none = finding.status === "fail" ? ["No remedy was found to offer. "] : [];
      const buttons = remedies.map((remedy) =>
        remedyButton(remedy, (edits) => this.design.edit(edits)),
      );
      offers.replaceChildren(...(buttons.length ? buttons : [...none, ...fields]));
    }
  });
}

function showWhere(number, at) {
  if (at !== null) cursor.stopAt(Number(at.toFixed(2)));
  for (const mark of document.querySelectorAll(".badge"))
    mark.classList.toggle("chosen", Number(mark.dataset.number) === number);
  document.querySelector(".badge.chosen")?.closest("figure")?.scrollIntoView({ block: "nearest" });
}
