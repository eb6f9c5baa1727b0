// The gallery of blank designs and templates.
import { button, byId, element, spaced, telling } from "./dom.js";
import { ask } from "./server.js";

const BLANKS = {
  cam: "Plate cam",
  barrel_cam: "Barrel cam",
  linear_cam: "Linear cam",
  band_brake: "Band brake",
  press_slide: "Press slide",
};

// `onChosen` takes a design's name, text and files.
export function fillGallery({ blanks, groups }, onChosen) {
  const choosing = (find) =>
    telling(async () => {
      byId("gallery").close();
      await onChosen(await find());
    });
  const blank = ([kind, text]) =>
    button(
      BLANKS[kind] ?? kind,
      choosing(() => ({ name: `new_${kind}`, text })),
      "blank",
    );
  const card = ({ name, summary }) => {
    const made = button(
      "",
      choosing(() => ask(`templates/${name}`)),
      "card",
    );
    const picture = element("img", { src: `pictures/${name}.webp`, alt: "", loading: "lazy" });
    made.append(picture, element("strong", {}, spaced(name)), element("span", {}, summary));
    made.dataset.template = name;
    return made;
  };
  const group = (title, entries) => [element("h3", {}, title), element("div", {}, ...entries)];
  byId("cards").append(
    ...group("Blank", Object.entries(blanks).map(blank)),
    ...Object.entries(groups).flatMap(([title, templates]) => group(title, templates.map(card))),
  );
}
