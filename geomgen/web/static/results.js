// The verdict, the figures and the pictures.
import { figure } from "./chart.js";
import { cursor } from "./cursor.js";
import { button, byId, element, table, term } from "./dom.js";
import { findingsHere, remedyButton } from "./findings.js";
import { Mechanism } from "./mechanism.js";
import { PlotView, badge } from "./plots.js";

const BADGE_SIZE = 17;

export function showProblems(problems, onField, onRemedy) {
  const told = ({ key, label, line, worded, remedies = [] }) => {
    const place = label
      ? [button(`${label}:`, () => onField(key), "link"), " "]
      : [line && `Line ${line}: `, key && `${key}: `].filter(Boolean);
    return element(
      "p",
      {},
      ...place,
      worded,
      " ",
      ...remedies.map((remedy) => remedyButton(remedy, onRemedy)),
    );
  };
  showVerdict(
    "fail",
    "The design cannot be used yet",
    element("div", { id: "problems" }, ...problems.map(told)),
  );
  byId("results").className = "stale";
}

export function showSummary({ summary, comparison }) {
  showVerdict(summary.status, summary.verdict);
  byId("results").className = "";
  const headline = ([label, value]) => {
    const pinned = comparison?.headlines[label] ?? value;
    return term(
      label,
      value,
      ...(pinned === value ? [] : [element("small", {}, ` pinned ${pinned}`)]),
    );
  };
  byId("headlines").replaceChildren(...summary.headlines.map(headline));
  byId("inferred").replaceChildren(...summary.inferred.map((note) => element("li", {}, note)));
  byId("checks").replaceChildren(
    table(["Check", "Value", "Limit", "Margin", "Verdict"], summary.checks, (cells) =>
      cells.at(-1),
    ),
    element("h3", {}, "Not checked"),
    element("ul", {}, ...summary.not_checked.map((omission) => element("li", {}, omission))),
  );
}

function showVerdict(status, verdict, ...more) {
  byId("verdict").className = status;
  byId("verdict").replaceChildren(element("strong", {}, verdict), ...more);
}

export function showLobes({ lobes, timeline }) {
  byId("lobes").hidden = !lobes.length;
  if (!lobes.length) return;
  byId("lobe").replaceChildren(
    ...lobes.map((name, index) => element("option", { selected: index === timeline.rider }, name)),
  );
  byId("phase").textContent = `Its angles count from ${figure(timeline.phase, 5)}° of the shaft.`;
}

// A mechanism takes the stage; or else the picture on which the first check fails, or the first.
export function showPictures({ plots, motion, findings, timeline }) {
  const isOnTheDiagram = (index) => timeline?.segments.length && index === timeline.lift;
  const views = plots.filter((_, index) => !isOnTheDiagram(index)).map(PlotView.of);
  const placed = findingsHere(findings, timeline);
  const geometry = views[placed.find(({ status }) => status === "fail")?.picture ?? 0];
  const others = views.filter((view) => view !== geometry);
  const flat = others.filter(({ plot }) => !plot.wide);
  for (const finding of placed) {
    for (const view of [views[finding.picture], ...flat])
      view.mark(finding, (x, y) => badge(finding, BADGE_SIZE).place(x, y));
  }
  const stage = motion ? new Mechanism(motion, placed) : geometry;
  const listed = [
    ...flat,
    ...others.filter(({ plot }) => plot.wide),
    ...(motion ? [geometry] : []),
  ];
  byId("stage").replaceChildren(stage.root);
  byId("plots").replaceChildren(...listed.map(({ root }) => root));
  cursor.follow(
    "pictures",
    () => byId("overview").hidden || [stage, ...flat].forEach((view) => view.followCursor()),
  );
}
