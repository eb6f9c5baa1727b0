// Plots that can be read off.
import { Scale, figure, pointerIn, quantity, snapped } from "./chart.js";
import { cursor } from "./cursor.js";
import { element, setAttributes, svg } from "./dom.js";

export class PlotView {
  // The server escapes every text in its plots.
  static of(plot) {
    const root = element("figure", { className: "plot", innerHTML: plot.svg }, element("output"));
    return new PlotView(root, plot, new Scale(...plot.x), new Scale(...plot.y));
  }

  constructor(root, plot, x, y) {
    Object.assign(this, { root, plot, x, y, picture: root.firstElementChild });
    // A timing diagram runs over one turn of the whole shaft, in crank degrees.
    this.isOfTheShaft = Boolean(cursor.timeline) && plot.x_label.startsWith("Crank angle");
    this.isShared = this.isOfTheShaft || (!plot.wide && plot.x_label === cursor.timeline?.label);
    this.picture.append((this.reading = svg("g", { class: "reading" })));
    root.dataset.title = plot.title;
    root.onpointermove = (event) => this.#point(pointerIn(this.picture, event));
    root.onpointerleave = () => this.isShared || this.#show([], "");
  }

  followCursor() {
    if (this.isShared)
      this.#read(
        this.isOfTheShaft ? (cursor.shaftAngle * this.x.high) / 360 : cursor.at,
        !cursor.isPlaying,
      );
  }

  // A check's number, where it is decided.
  mark(finding, badge) {
    const { x, y, plot } = this;
    if (plot.wide)
      this.picture.append(
        ...finding.points.map(([across, up]) => badge(x.place(across), y.place(up))),
      );
    else if (this.isShared && !this.isOfTheShaft && finding.at !== null) {
      const line = svg("path", {
        class: `flag ${finding.status}`,
        d: `M${x.place(finding.at)} ${y.start}V${y.end}`,
      });
      this.reading.before(line);
    }
  }

  #point(pointer) {
    const { x, y, plot } = this;
    const [across, up] = [
      snapped(x.valueAt(pointer.x), x.stepOf(0.4)),
      snapped(y.valueAt(pointer.y), y.stepOf(0.4)),
    ];
    if (!x.holds(across) || !y.holds(up)) return this.isShared || this.#show([], "");
    if (this.isShared)
      return this.isOfTheShaft
        ? cursor.stopShaftAt((360 * across) / x.high)
        : cursor.stopAt(across);
    if (!plot.wide) return this.#read(across, true);
    const area = plot.levels.find((own) => encloses(own, across, up));
    const level = area ? `${quantity(area.level, plot.scale)} at ` : "";
    return this.#show([], `${level}${figure(across)}, ${figure(up)} mm`);
  }

  #read(at, hasNumbers) {
    const { x, y, plot } = this;
    const line = svg("path", { d: `M${x.place(at)} ${y.start}V${y.end}` });
    if (!hasNumbers) return this.#show([line], "");
    const found = plot.traces
      .map((trace) => ({ ...trace, value: valueOf(trace, at, this.isShared) }))
      .filter(({ value }) => value !== null);
    const dots = found
      .filter(({ value }) => y.holds(value))
      .map(({ value, colour }) =>
        svg("circle", { cx: x.place(at), cy: y.place(value), r: 3, fill: colour }),
      );
    // What is left of the samples' rounding is no value.
    const worded = ({ label, value }) =>
      `${label} ${quantity(snapped(value, y.stepOf(0.001)), unitOf(plot.y_label))}`.trim();
    const place = quantity(at, unitOf(plot.x_label), 5);
    const words = fewOf(found.reverse()).map(worded).join(", ");
    return this.#show([line, ...dots], words ? `${words} at ${place}` : place);
  }

  #show(marks, words) {
    this.reading.replaceChildren(...marks);
    this.root.lastElementChild.value = words;
  }
}

// Of more values than a line can hold, the greatest.
function fewOf(found) {
  if (found.length <= 4) return found;
  const nonzero = found.filter(({ value }) => value);
  return nonzero.sort((one, other) => other.value - one.value).slice(0, 3);
}

const unitOf = (label) => label.split(", ").at(-1);

// A smooth trace is read off a cubic through four samples of one piece; others off their lines.
function valueOf({ x, y }, at, isSmooth) {
  const isKnown = (index) => x[index] != null && y[index] != null;
  const spans = (index) =>
    isKnown(index) &&
    isKnown(index + 1) &&
    x[index] !== x[index + 1] &&
    (at - x[index]) * (at - x[index + 1]) <= 0;
  const left = x.findLastIndex((_, index) => spans(index));
  if (left < 0) return null;
  const width = Math.abs(x[left + 1] - x[left]);
  const continues = (index, from) =>
    isSmooth && isKnown(index) && Math.abs(x[index] - x[from]) > width / 10;
  const nodes = [
    left,
    left + 1,
    ...(continues(left - 1, left) ? [left - 1] : []),
    ...(continues(left + 2, left + 1) ? [left + 2] : []),
  ];
  // A trace that is cut off at 0 has a corner there.
  const used = nodes.some((index) => y[index] === 0) ? nodes.slice(0, 2) : nodes;
  const weight = (own) =>
    used.reduce(
      (share, other) => (other === own ? share : (share * (at - x[other])) / (x[own] - x[other])),
      1,
    );
  return used.reduce((sum, index) => sum + y[index] * weight(index), 0);
}

function encloses({ x, y }, across, up) {
  const crosses = (index, last) =>
    y[index] > up !== y[last] > up &&
    across < x[index] + ((x[last] - x[index]) * (up - y[index])) / (y[last] - y[index]);
  return x.filter((_, index) => crosses(index, (index || x.length) - 1)).length % 2 === 1;
}

// A ring, which `place` puts at a point of a picture. Each number stands on another side of it,
// since several checks may be decided at one point.
export function badge({ status, label, number }, size) {
  const [cx, cy] = [Math.cos, Math.sin].map(
    (of) => (1.1 + 0.9 * Math.floor((number - 1) / 6)) * of(((number - 1.75) * Math.PI) / 3),
  );
  const parts = [
    svg("title", {}, label),
    svg("circle", { r: 0.3 }),
    svg("circle", { cx, cy, r: 0.5 }),
    svg("text", { x: cx, y: cy + 0.25 }, number),
  ];
  const root = svg(
    "g",
    { class: `badge ${status}`, "data-number": number },
    svg("g", { transform: `scale(${size})` }, ...parts),
  );
  return {
    root,
    place: (x, y) => (setAttributes(root, { transform: `translate(${x} ${y})` }), root),
  };
}
