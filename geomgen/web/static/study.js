// The study tab: what to vary and aim at, and the run.
import { button, byId, element, refill } from "./dom.js";
import { Front } from "./front.js";
import { ask, finished } from "./server.js";

const AIMS = { min: "least", max: "greatest" };

export class Study {
  // As the design's text has it, or else as the server suggests.
  #plan;
  // The name of the design that was last run.
  #noteOf;

  constructor(design) {
    Object.assign(this, { design, front: new Front(design) });
    byId("run").onclick = () => this.#run();
  }

  show() {
    this.front.compareWith(this.design.shown);
    if (this.#noteOf !== this.design.shown.name && !byId("run").disabled)
      byId("study-note").textContent = "";
    if (this.design.state.edits.length) return;
    const { given, suggested } = this.design.preview.study;
    const plan = { limits: {}, labels: {}, points: "", ...(given ?? suggested) };
    const isTyping =
      byId("study-form").contains(document.activeElement) &&
      document.activeElement.matches("input");
    if (isTyping && !this.design.isFormStale && given) return;
    this.#plan = structuredClone(plan);
    this.#draw();
  }

  #draw() {
    const { keys, results } = this.design.preview.study;
    const { vary, goals, limits, labels, points, cases } = this.#plan;
    const described = (known, key) => known[key] ?? { label: labels[key] ?? key, unit: "" };
    const ends = (list) =>
      list.length === 2
        ? [0, 1].map((end) => this.#input(list, end, ["from", "to"][end]))
        : [list.join(", ")];
    const aim = (key) => this.#select(AIMS, goals[key], (word) => (goals[key] = word));
    const bounds = (key) => [
      this.#input(limits[key], "min", "at least"),
      this.#input(limits[key], "max", "at most"),
    ];
    refill(
      byId("study-form"),
      ...this.#section(
        "Vary",
        vary,
        keys,
        (key) => [
          described(keys, key),
          ends([vary[key]].flat().length === 2 ? vary[key] : [vary[key]].flat()),
        ],
        (key) => [...keys[key].range],
      ),
      ...this.#section(
        "Goals",
        goals,
        results,
        (key) => [{ ...described(results, key), unit: "" }, [aim(key)]],
        () => "min",
      ),
      ...this.#section(
        "Limits, beside the design's own checks",
        limits,
        results,
        (key) => [described(results, key), bounds(key)],
        () => ({}),
      ),
      element(
        "label",
        { className: "row" },
        element("span", {}, `Points${cases ? `, each in ${cases} cases` : ""}`),
        this.#input({ points }, "points", "256", (typed) => (this.#plan.points = typed)),
      ),
    );
  }

  // `rowOf` gives an entry's description and its controls; `start` what a new entry holds.
  #section(title, entries, known, rowOf, start) {
    const redrawn = (change) => (value) => (change(value), this.#draw(), this.#store());
    const rows = Object.keys(entries).map((key) => {
      const [{ label, unit }, controls] = rowOf(key);
      const remove = Object.assign(
        button(
          "×",
          redrawn(() => delete entries[key]),
          "link",
        ),
        { ariaLabel: `Remove ${label}` },
      );
      const hasOwnUnit = controls.some((control) => /[a-z"°]/i.test(control.value ?? control));
      return element(
        "div",
        { className: "row" },
        element("span", {}, unit && !hasOwnUnit ? `${label}, ${unit}` : label),
        ...controls,
        remove,
      );
    });
    const others = Object.entries(known).filter(([key]) => !(key in entries));
    const adding = this.#select(
      { "": "Add…", ...Object.fromEntries(others.map(([key, { label }]) => [key, label])) },
      "",
      redrawn((key) => (entries[key] = start(key))),
    );
    return [
      element("h3", {}, title),
      ...rows,
      Object.assign(adding, { className: "add", ariaLabel: `Add to ${title}` }),
    ];
  }

  #select(options, value, onChosen) {
    const made = element(
      "select",
      {},
      ...Object.entries(options).map(([own, label]) => element("option", { value: own }, label)),
    );
    return Object.assign(made, { value, onchange: () => (onChosen(made.value), this.#store()) });
  }

  #input(holder, name, placeholder, onTyped = (typed) => (holder[name] = typed)) {
    const made = element("input", {
      value: holder[name] ?? "",
      placeholder,
      ariaLabel: placeholder,
    });
    made.oninput = () => (onTyped(made.value), this.#store(made));
    return made;
  }

  #store(gesture) {
    const { vary, goals, limits, points } = this.#plan;
    const filled = (entries) =>
      Object.fromEntries(Object.entries(entries).filter(([, value]) => value !== ""));
    const bounds = Object.entries(limits).map(([key, sides]) => [key, filled(sides)]);
    const tables = { vary, goals, limits: Object.fromEntries(bounds) };
    const edits = Object.entries(tables).map(([name, entries]) => ({
      key: `explore.${name}`,
      action: "entry",
      typed: JSON.stringify(entries),
    }));
    return this.design.edit(
      [{ key: "explore.points", action: "value", typed: String(points) }, ...edits],
      { gesture, keepsForm: true },
    );
  }

  async #run() {
    const [bar, note] = [byId("study-progress"), byId("study-note")];
    const showRunning = (isRunning) => {
      bar.hidden = byId("stop").hidden = !(byId("run").disabled = isRunning);
    };
    try {
      [bar.value, this.#noteOf] = [0, this.design.state.name];
      this.front.clear();
      showRunning(true);
      await (this.design.preview.study?.given ? this.design.refresh() : this.#store());
      const state = this.design.shown;
      const route = `studies/${await ask("studies", state)}`;
      // A page that is left could never show the result.
      byId("stop").onclick = window.onpagehide = () => navigator.sendBeacon(`api/${route}/stop`);
      const outcome = await finished(
        route,
        ({ share, message }) => ([bar.value, note.textContent] = [share, message]),
      );
      note.textContent = outcome.message;
      this.front.show(outcome, state);
      this.front.compareWith(this.design.shown);
    } catch (error) {
      note.textContent = error.message;
    } finally {
      showRunning(false);
    }
  }
}
