// What differs from the pinned design.
import { button, byId, element, table } from "./dom.js";

export function showComparison(comparison, design) {
  if (!comparison) {
    const pin = button("Pin this state", () => design.pin(design.shown), "primary");
    return byId("comparison").replaceChildren(
      element(
        "p",
        {},
        "Pin a state, and change the design. Plots, figures and this table then show both.",
      ),
      pin,
    );
  }
  const { pinned } = design;
  const tools = [
    element("strong", {}, `Pinned: ${pinned.name}. ${comparison.verdict}.`),
    button("Go back to it", () => design.change(pinned)),
    button("Unpin", () => design.pin(null)),
  ];
  const tables = Object.entries(comparison.tables)
    .filter(([, rows]) => rows.length)
    .map(([title, rows]) =>
      table([title, "Pinned", "Now", title === "Inputs" ? "" : "Change"], rows, (cells) =>
        title === "Checks" ? cells.at(-1) : "",
      ),
    );
  return byId("comparison").replaceChildren(
    element("div", { className: "tools" }, ...tools),
    ...(tables.length ? tables : ["Nothing differs yet."]),
  );
}
