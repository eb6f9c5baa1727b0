// Scales, axes and numbers, for the diagrams that the page draws itself.
import { svg } from "./dom.js";

// Values from `low` to `high` stand from `start` to `end` of the picture.
export class Scale {
  constructor(low, high, start, end) {
    Object.assign(this, { low, high, start, end });
  }

  place(value) {
    return this.start + ((value - this.low) / (this.high - this.low)) * (this.end - this.start);
  }

  valueAt(place) {
    return this.low + ((place - this.start) / (this.end - this.start)) * (this.high - this.low);
  }

  holds(value) {
    return this.low <= value && value <= this.high;
  }

  // A round amount that takes at least that many pixels.
  stepOf(pixels) {
    const wanted = ((this.high - this.low) * pixels) / Math.abs(this.end - this.start);
    const decade = 10 ** Math.floor(Math.log10(wanted));
    return decade * [1, 2, 5, 10].find((size) => decade * size >= wanted);
  }

  ticks(pixels) {
    const step = this.low === 0 && this.high === 360 ? 45 : this.stepOf(pixels);
    const first = Math.ceil(this.low / step - 1e-9);
    return Array.from(
      { length: Math.floor(this.high / step + 1e-9) - first + 1 },
      (_, index) => (first + index) * step,
    );
  }
}

// Of the finite values, widened by shares of it.
export function rangeOf(values, below, above) {
  const known = values.filter(Number.isFinite);
  const [low, high] = [Math.min, Math.max].map((pick) =>
    known.reduce((one, other) => pick(one, other), known[0] ?? 0),
  );
  const span = high - low > 1e-9 * Math.abs(high) ? high - low : Math.abs(high) || 1;
  return [low - below * span, high + above * span];
}

export const snapped = (value, step) => Number((Math.round(value / step) * step).toPrecision(12));

export function figure(value, digits = 4) {
  if (!Number.isFinite(value)) return value ?? "none";
  const rounded =
    Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return String(rounded).replace(/^-/, "−");
}

export const quantity = (value, unit, digits) =>
  figure(value, digits) + (unit === "deg" ? "°" : unit && ` ${unit}`);

export function axes(x, y, xLabel, yLabel) {
  const text = (attributes, words) =>
    svg("text", { "text-anchor": "middle", ...attributes }, words);
  const lines = [
    ...x.ticks(52).map((at) => `M${x.place(at)} ${y.start}V${y.end}`),
    ...y.ticks(20).map((at) => `M${x.start} ${y.place(at)}H${x.end}`),
  ];
  return svg(
    "g",
    { class: "axes" },
    svg("path", { d: lines.join("") }),
    svg("rect", { x: x.start, y: y.end, width: x.end - x.start, height: y.start - y.end }),
    ...x.ticks(52).map((at) => text({ x: x.place(at), y: y.start + 14 }, figure(at, 6))),
    ...y
      .ticks(20)
      .map((at) =>
        text({ x: x.start - 5, y: y.place(at) + 3.5, "text-anchor": "end" }, figure(at, 6)),
      ),
    text({ x: (x.start + x.end) / 2, y: y.start + 30 }, xLabel),
    text({ transform: `translate(11 ${(y.start + y.end) / 2}) rotate(-90)` }, yLabel),
  );
}

export function pathOf(trace, x, y) {
  const step = (value, index) =>
    `${trace.y[index - 1] == null ? "M" : "L"}${x.place(trace.x[index]).toFixed(1)} ${y.place(value).toFixed(1)}`;
  return trace.y.map((value, index) => (value === null ? "" : step(value, index))).join("");
}

// Where the pointer is, in a picture's own coordinates.
export function pointerIn(picture, { clientX, clientY }) {
  return new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM().inverse());
}

// Which way an arrow key points, times ten with Shift.
export function arrowOf({ key, shiftKey }) {
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[key];
  return way?.map((share) => share * (shiftKey ? 10 : 1));
}

// `surface` stays while its contents are drawn anew, so it holds the pointer.
export function drag(surface, event, onMove, onEnd) {
  const listening = new AbortController();
  surface.setPointerCapture(event.pointerId);
  surface.addEventListener("pointermove", onMove, listening);
  surface.addEventListener(
    "lostpointercapture",
    (last) => (listening.abort(), onEnd(last)),
    listening,
  );
}
