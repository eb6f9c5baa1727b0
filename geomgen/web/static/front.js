// A study's points, with its Pareto front.
import { Scale, arrowOf, axes, pointerIn, quantity, rangeOf } from "./chart.js";
import { byId, download, element, say, setAttributes, svg, telling, term } from "./dom.js";
import { ask } from "./server.js";

const LAYERS = ["infeasible", "feasible", "front"];
const REACH = 12; // pixels

export class Front {
  #picture = byId("front");
  #placed = [];
  #outcome;
  #studied;
  #opened;
  #chosen;

  constructor(design) {
    byId("study-x").oninput = byId("study-y").oninput = () => this.#draw();
    byId("save-study").onclick = () =>
      download(`api/${this.#outcome.route}/zip`, `${this.#studied.name}-study.zip`);
    byId("open-point").onclick = telling(async () => {
      this.#opened = await ask(`${this.#outcome.route}/points/${this.#chosen.number}`);
      await design.change({ ...this.#studied, text: this.#opened });
      say(`Point ${this.#chosen.number} is now the design.`);
    });
    this.#picture.onpointermove = (event) =>
      (this.#picture.nextElementSibling.value = this.#nearest(event)?.words ?? "");
    this.#picture.onclick = (event) => this.#choose(this.#nearest(event)?.point ?? this.#chosen);
    this.#picture.onkeydown = (event) => {
      const [way] = arrowOf(event) ?? [];
      if (!way) return;
      const front = this.#placed
        .filter(({ point }) => point.kind === "front")
        .sort((one, other) => one.x - other.x);
      this.#choose(
        front[front.findIndex(({ point }) => point === this.#chosen) + Math.sign(way)]?.point ??
          this.#chosen,
      );
    };
  }

  // Another design's points are put away, and an earlier state's are marked.
  compareWith({ name, text, filesId }) {
    byId("study-results").hidden = !this.#placed.length || this.#studied.name !== name;
    byId("study-stale").hidden =
      [this.#studied?.text, this.#opened].includes(text) && filesId === this.#studied?.filesId;
  }

  clear() {
    this.#placed = [];
    byId("study-results").hidden = true;
  }

  // `studied` is the design as it was run.
  show(outcome, studied) {
    [this.#outcome, this.#studied] = [outcome, studied];
    const { columns, points, best } = outcome;
    const plottable = [...columns.keys()].filter((index) =>
      points.some(({ values }) => Number.isFinite(values[index])),
    );
    const second = plottable.find((index) => index && columns[index].aim) ?? plottable.at(-1);
    for (const [id, shown] of [
      ["study-y", plottable[0]],
      ["study-x", second],
    ]) {
      byId(id).replaceChildren(
        ...plottable.map((index) => element("option", { value: index }, columns[index].label)),
      );
      byId(id).value = shown;
    }
    this.#chosen = points.find(({ number }) => number === best) ?? points[0];
    if (plottable.length) this.#draw();
  }

  #draw() {
    const { columns, points } = this.#outcome;
    const [across, up] = ["study-x", "study-y"].map((id) => Number(byId(id).value));
    const shown = points.filter(
      ({ values }) => Number.isFinite(values[across]) && Number.isFinite(values[up]),
    );
    const scale = (index, start, end) =>
      new Scale(
        ...rangeOf(
          shown.map(({ values }) => values[index]),
          0.04,
          0.04,
        ),
        start,
        end,
      );
    const [x, y] = [scale(across, 64, 546), scale(up, 292, 20)];
    const title = ({ label, unit }) =>
      (label.length > 50 ? `${label.slice(0, 49)}…` : label) + (unit && `, ${unit}`);
    const words = ({ number, values }) =>
      `Point ${number}: ${[up, across].map((index) => quantity(values[index], columns[index].unit)).join(", ")}`;
    shown.sort((one, other) => LAYERS.indexOf(one.kind) - LAYERS.indexOf(other.kind));
    this.#placed = shown.map((point) => ({
      point,
      x: x.place(point.values[across]),
      y: y.place(point.values[up]),
      words: words(point),
    }));
    const dots = this.#placed.map(({ point, x: cx, y: cy }) =>
      svg("circle", { class: point.kind, cx, cy, r: point.kind === "front" ? 4 : 2.2 }),
    );
    this.#picture.replaceChildren(
      axes(x, y, title(columns[across]), title(columns[up])),
      ...dots,
      svg("circle", { class: "ring" }),
    );
    this.#choose(this.#chosen);
  }

  // The front wins where points crowd.
  #nearest(event) {
    const pointer = pointerIn(this.#picture, event);
    const distance = ({ point, x, y }) =>
      Math.hypot(x - pointer.x, y - pointer.y) - (point.kind === "front" ? 3 : 0);
    const nearest = this.#placed.reduce(
      (one, other) => (distance(other) < distance(one) ? other : one),
      this.#placed[0],
    );
    return nearest && distance(nearest) < REACH ? nearest : null;
  }

  #choose(point) {
    this.#chosen = point;
    const { x = 0, y = 0, words } = this.#placed.find((own) => own.point === point) ?? {};
    setAttributes(this.#picture.querySelector(".ring"), { cx: x, cy: y, r: words ? 8 : 0 });
    const standing = {
      front: "on the front",
      feasible: "feasible",
      infeasible: `not feasible: ${point.reason}`,
    }[point.kind];
    byId("point-name").textContent =
      `Point ${point.number}, ${point.number === this.#outcome.best ? "the best in the first goal" : standing}`;
    byId("point").replaceChildren(
      ...this.#outcome.columns.map(({ label, unit }, index) =>
        term(label, quantity(point.values[index], unit, 5)),
      ),
    );
  }
}
