// A slide's load diagram, on which the dies are moved.
import { arrowOf, drag, figure, pointerIn, snapped } from "./chart.js";
import { byId, refill, setAttributes, svg } from "./dom.js";
import { PlotView } from "./plots.js";
import { ask, coalesced } from "./server.js";

export class Dies {
  #plans = [];
  #isDragging = false;
  #dies;
  #view;

  constructor(design) {
    this.design = design;
    byId("enlarged").oninput = () => this.#drawPlan();
  }

  show({ dies }) {
    this.#dies = dies;
    byId("dies").hidden = !dies;
    if (!dies) this.#plans = [];
    if (this.#isDragging) return;
    this.#drawPlan();
    if (dies) this.#fetchPlans();
  }

  #fetchPlans = coalesced(async () => {
    if (!this.design.preview.dies) return;
    byId("die-plan").ariaBusy = true;
    const state = this.design.shown;
    this.#plans = await ask("load-diagram", state).catch(() => []);
    byId("die-plan").ariaBusy = state !== this.design.shown;
    if (!this.#isDragging) this.#drawPlan();
  });

  #drawPlan() {
    const plan = this.#plans.at(byId("enlarged").checked ? -1 : 0);
    if (!plan || !this.#dies)
      return byId("die-plan").replaceChildren("Working out the load diagram…");
    this.#view = PlotView.of(plan);
    this.#view.picture.append(...this.#dies.map((die) => this.#handle(die)));
    return refill(byId("die-plan"), this.#view.root);
  }

  #handle(die) {
    const { x, y } = this.#view;
    const words = `${die.name}, ${Math.round(100 * die.share)}%`;
    const place = `${words}, at ${figure(die.along)} along and ${figure(die.across)} across`;
    const made = svg(
      "g",
      {
        class: "die",
        tabindex: 0,
        "data-id": die.key,
        "aria-label": place,
        transform: `translate(${x.place(die.along)} ${y.place(die.across)})`,
      },
      svg("title", {}, place),
      svg("circle", { r: 5.5 }),
      svg("text", { x: 9, y: 4 }, words),
    );
    made.onpointerdown = (event) => this.#drag(event, made, die.key);
    made.onkeydown = (event) => {
      const way = arrowOf(event);
      if (!way) return;
      event.preventDefault();
      this.design.edit(
        [{ key: die.key, action: "die", x: way[0] || null, y: way[1] || null, relative: true }],
        { gesture: die.key },
      );
    };
    return made;
  }

  #drag(event, handle, key) {
    const { x, y, picture } = this.#view;
    const [from, { e: left, f: top }] = [
      pointerIn(picture, event),
      handle.transform.baseVal[0].matrix,
    ];
    const move = (moving) => {
      const to = pointerIn(picture, moving);
      const [along, across] = [
        snapped(x.valueAt(left + to.x - from.x), x.stepOf(0.5)),
        snapped(y.valueAt(top + to.y - from.y), y.stepOf(0.5)),
      ];
      setAttributes(handle, { transform: `translate(${x.place(along)} ${y.place(across)})` });
      this.design.edit([{ key, action: "die", x: along, y: across }], { gesture: event });
    };
    this.#isDragging = true;
    drag(picture, event, move, () => {
      this.#isDragging = false;
      this.design.refresh();
    });
  }
}
