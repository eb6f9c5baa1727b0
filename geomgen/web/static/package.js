// The package: built once, looked at, and downloaded.
import { isSame } from "./design.js";
import { button, byId, download, element, say, spaced, telling } from "./dom.js";
import { ask, coalesced, finished, pause } from "./server.js";

const SETTLING = 800; // ms without a change, before the open tab builds again
const SHEET = "Calculation sheet";

export class Package {
  #latest;
  #listed;
  #opened = SHEET;

  constructor(design) {
    this.design = design;
    byId("build").onclick = telling(() => this.#download());
  }

  show() {
    byId("document").ariaBusy = !isSame(this.#listed, this.design.shown);
    return this.#list();
  }

  #list = coalesced(async () => {
    const state = this.design.shown;
    if (isSame(this.#listed, state)) return;
    byId("package-note").replaceChildren("Building the package…");
    if (this.#listed) await pause(SETTLING);
    if (state !== this.design.shown || !this.design.preview.summary) return;
    try {
      const built = await this.#built(state);
      byId("package-note").replaceChildren(
        element("strong", { className: built.status }, `${built.message}.`),
        ...built.faults.map((fault) => ` ${fault}`),
      );
      const names = [SHEET, ...built.drawings];
      byId("document-list").replaceChildren(
        ...names.map((name) => button(spaced(name), () => this.#open(built, names, name))),
      );
      this.#open(built, names, names.includes(this.#opened) ? this.#opened : SHEET);
      this.#listed = state;
      byId("document").ariaBusy = !isSame(state, this.design.shown);
    } catch (error) {
      byId("package-note").replaceChildren(error.message);
    }
  });

  #open({ route }, names, name) {
    this.#opened = name;
    [...byId("document-list").children].forEach(
      (own, index) => (own.ariaCurrent = names[index] === name),
    );
    if (name === SHEET)
      return byId("document").replaceChildren(
        element("iframe", { src: `api/${route}/sheet`, title: SHEET }),
      );
    const picture = element("img", {
      src: `api/${route}/drawings/${encodeURIComponent(name)}`,
      alt: `Drawing of ${name}`,
      title: "Click to zoom",
    });
    picture.onclick = ({ offsetX, offsetY }) => {
      const [across, down, frame] = [
        offsetX / picture.width,
        offsetY / picture.height,
        byId("document"),
      ];
      picture.classList.toggle("zoomed");
      frame.scrollTo(
        across * picture.width - frame.clientWidth / 2,
        down * picture.height - frame.clientHeight / 2,
      );
    };
    return byId("document").replaceChildren(picture);
  }

  // What was looked at is what is downloaded.
  #built(state) {
    if (!isSame(this.#latest?.state, state)) this.#latest = { state, built: this.#build(state) };
    return this.#latest.built;
  }

  async #build(state) {
    const bar = Object.assign(byId("progress"), { hidden: false, value: 0 });
    try {
      const built = await finished(`builds/${await ask("builds", state)}`, ({ share, message }) => {
        Object.assign(bar, { hidden: false, value: Math.max(share, bar.value) });
        say(message);
      });
      say(built.message);
      return built;
    } catch (error) {
      this.#latest = null;
      say(error.message);
      throw error;
    } finally {
      bar.hidden = true;
    }
  }

  async #download() {
    byId("build").disabled = true;
    try {
      if (this.design.state.edits.length) await this.design.refresh();
      const { state } = this.design;
      download(`api/${(await this.#built(state)).route}/zip`, `${state.name}.zip`);
    } finally {
      byId("build").disabled = false;
    }
  }
}
