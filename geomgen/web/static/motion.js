// The lift diagram, on which the motion is edited.
import {
  Scale,
  arrowOf,
  axes,
  drag,
  pathOf,
  pointerIn,
  quantity,
  rangeOf,
  snapped,
} from "./chart.js";
import { cursor } from "./cursor.js";
import { byId, focusOn, refill, setAttributes, spaced, svg } from "./dom.js";
import { findingsHere } from "./findings.js";
import { PlotView } from "./plots.js";

const FRAME = { left: 64, right: 466, names: 18, top: 38, bottom: 168 };
const SLACK = 5; // pixels that a drag may stray without changing that coordinate
const KEYS = { Insert: "move", r: "move", d: "dwell", Delete: "delete", Backspace: "delete" };

export class MotionDiagram {
  #figure = byId("motion").querySelector("figure");
  #picture = this.#figure.firstElementChild;
  #selected = 0;
  #isDragging = false;
  #done = Promise.resolve();
  #preview;

  // `onSelect` takes a segment's key.
  constructor(design, onSelect) {
    Object.assign(this, { design, onSelect });
    for (const tool of byId("motion").querySelectorAll("[data-does]"))
      tool.onclick = () => this.#do(tool.dataset.does);
  }

  get #segments() {
    return this.#preview.timeline.segments;
  }

  show(preview) {
    byId("motion").hidden = !preview.timeline?.segments.length;
    if (byId("motion").hidden) return cursor.follow("motion", () => {});
    const { timeline, plots, findings } = (this.#preview = preview);
    const plot = plots[timeline.lift];
    // The scales stand still under a drag.
    if (!this.#isDragging) {
      this.x = new Scale(0, timeline.length, FRAME.left, FRAME.right);
      this.y = new Scale(
        ...rangeOf(
          plot.traces.flatMap(({ y }) => y),
          0.12,
          0.25,
        ),
        FRAME.bottom,
        FRAME.top,
      );
    }
    const curves = plot.traces.map((trace) =>
      svg("path", { class: "curve", stroke: trace.colour, d: pathOf(trace, this.x, this.y) }),
    );
    const handles = this.#segments.flatMap((segment, index) => [
      this.#name(segment, index),
      ...this.#joint(segment, index),
    ]);
    refill(
      this.#picture,
      axes(this.x, this.y, timeline.label, `${plot.title}, ${plot.y_label}`),
      svg("rect", { class: "selection" }),
      ...curves,
      ...handles,
    );
    const view = new PlotView(this.#figure, plot, this.x, this.y);
    if (this.#isDragging) this.#figure.onpointermove = null;
    for (const finding of findingsHere(findings, timeline)) view.mark(finding);
    this.#select(Math.min(this.#selected, this.#segments.length - 1));
    return cursor.follow("motion", () => view.followCursor());
  }

  #select(index) {
    const { start, end, law } = this.#segments[(this.#selected = index)];
    const place = {
      x: this.x.place(start),
      width: this.x.place(end) - this.x.place(start),
      y: FRAME.names,
      height: FRAME.bottom - FRAME.names,
    };
    setAttributes(this.#picture.querySelector(".selection"), place);
    Object.assign(byId("selected"), {
      textContent: `Segment ${index + 1}`,
      title: spaced(law),
    });
  }

  #name({ key, law, start, end }, index) {
    const [left, width, words] = [
      this.x.place(start),
      this.x.place(end) - this.x.place(start),
      `${index + 1} ${spaced(law)}`,
    ];
    const label = words.length * 5.8 < width ? words : width > 10 ? String(index + 1) : "";
    const made = svg(
      "g",
      {
        class: "segment",
        tabindex: 0,
        role: "button",
        "data-id": `name ${index}`,
        "aria-label": `Segment ${words}`,
      },
      svg("title", {}, words),
      svg("rect", { x: left, y: FRAME.names, width, height: FRAME.top - FRAME.names }),
      svg("text", { x: left + width / 2, y: FRAME.top - 6 }, label),
    );
    made.addEventListener("focus", () => this.#select(index));
    made.onpointerdown = (event) => {
      this.#select(index);
      this.onSelect(key);
      this.#dragSegment(event, made, index);
    };
    made.onkeydown = (event) => {
      const [way] = arrowOf(event) ?? [];
      const does = event.shiftKey && way ? (way < 0 ? "earlier" : "later") : KEYS[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey || !(does || way || event.key === "Enter"))
        return;
      event.preventDefault();
      if (does) this.#do(does);
      else if (way) focusOn(this.#picture, `name ${index + way}`);
      else this.onSelect(key)?.querySelector("select").focus();
    };
    return made;
  }

  #joint(segment, index) {
    const { key, end, lift, can_shift: canShift, can_lift: canLift } = segment;
    if (!canShift && !canLift) return [];
    const words = `End of segment ${index + 1}: ${quantity(lift, this.#preview.plots[this.#preview.timeline.lift].y_label, 5)} at ${cursor.worded(end)}`;
    const place = { cx: this.x.place(end), cy: this.y.place(lift), r: 5.5 };
    const made = svg(
      "circle",
      {
        ...place,
        class: `joint ${canLift ? "" : "level"}`,
        tabindex: 0,
        "data-id": `joint ${index}`,
        "aria-label": words,
      },
      svg("title", {}, words),
    );
    made.addEventListener("focus", () => (this.#select(index), cursor.stopAt(end)));
    made.onpointerdown = (event) => this.#dragJoint(event, segment);
    made.onkeydown = (event) => {
      const way = arrowOf(event);
      if (!way) return;
      event.preventDefault();
      const [x, y] = [way[0] * this.x.stepOf(1), way[1] * this.#liftStep];
      this.design.edit([{ key, action: "joint", x, y, relative: true }], { gesture: key });
    };
    return [made];
  }

  get #liftStep() {
    return 10 ** Math.ceil(Math.log10(this.y.stepOf(0.1)));
  }

  #dragJoint(event, { key, end, lift, can_shift: canShift, can_lift: canLift }) {
    const from = pointerIn(this.#picture, event);
    let last = [end, lift].join();
    const move = (moving) => {
      const to = pointerIn(this.#picture, moving);
      const along = (scale, start, pixels, step) =>
        Math.abs(pixels) < SLACK
          ? start
          : snapped(scale.valueAt(scale.place(start) + pixels), step);
      const [x, y] = [
        along(this.x, end, canShift * (to.x - from.x), this.x.stepOf(1)),
        along(this.y, lift, canLift * (to.y - from.y), this.y.stepOf(1)),
      ];
      if (last === (last = [x, y].join())) return;
      cursor.stopAt(x);
      this.design.edit([{ key, action: "joint", x: canShift ? x : null, y: canLift ? y : null }], {
        gesture: event,
      });
    };
    this.#isDragging = true;
    this.#figure.onpointermove = null;
    drag(this.#picture, event, move, () => {
      this.#isDragging = false;
      this.show(this.#preview);
    });
  }

  #dragSegment(event, name, index) {
    const from = pointerIn(this.#picture, event).x;
    let shift = 0;
    const move = (moving) =>
      setAttributes(name, {
        transform: `translate(${(shift = pointerIn(this.#picture, moving).x - from)} 0)`,
      });
    drag(this.#picture, event, move, () => {
      const dropped = this.#segments.findLastIndex(
        ({ start }, own) => !own || start <= this.x.valueAt(from + shift),
      );
      name.removeAttribute("transform");
      if (Math.abs(shift) > SLACK && dropped !== index)
        this.#change({ action: "move", x: dropped }, dropped);
    });
  }

  // In turn, since each changes what is selected.
  #do(does) {
    this.#done = this.#done.then(() => this.#doNow(does));
  }

  #doNow(does) {
    const at = this.#selected;
    if (does === "delete") return this.#change({ action: "remove" }, at);
    const way = { earlier: -1, later: 1 }[does];
    return way
      ? this.#change({ action: "move", x: at + way }, at + way)
      : this.#change({ action: "insert", typed: does }, at + 1);
  }

  // The selection follows, if the change was made.
  async #change(edit, selected) {
    if (this.design.state.edits.length) await this.design.refresh();
    const [before, hadFocus] = [
      this.design.state.text,
      this.#picture.contains(document.activeElement),
    ];
    await this.design.edit([{ key: this.#segments[this.#selected].key, ...edit }]);
    if (this.design.state.text === before || byId("motion").hidden) return;
    this.#select(Math.min(selected, this.#segments.length - 1));
    if (hadFocus) focusOn(this.#picture, `name ${this.#selected}`);
  }
}
