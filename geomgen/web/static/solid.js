// The 3D tab. Its library is loaded when it is first opened.
import { cursor } from "./cursor.js";
import { isSame } from "./design.js";
import { byId } from "./dom.js";
import { ask, coalesced } from "./server.js";

export class Solid {
  #viewer;
  #meshed;

  constructor(design) {
    this.design = design;
  }

  show = coalesced(async () => {
    const { shown, preview } = this.design;
    const note = byId("solid-note");
    if (isSame(this.#meshed, shown) || !preview.summary) return;
    note.textContent = "Making the solids…";
    try {
      this.#viewer ??= new (await import("./viewer.js")).Viewer(byId("solid"));
      const meshes = await ask("meshes", shown);
      const failed = preview.findings
        .filter(({ status }) => status === "fail")
        .flatMap(({ roles }) => roles);
      this.#viewer.show(meshes, preview.motion, failed);
      this.#meshed = shown;
      cursor.follow("solid", () => byId("solid").hidden || this.#viewer.turn(cursor.shaftAngle));
      const red = Object.values(meshes.parts).some(({ role }) => failed.includes(role))
        ? " Red parts fail a check."
        : "";
      note.textContent = meshes.instances.length
        ? `Drag to turn, scroll to zoom.${red}`
        : "This design has no solids.";
    } catch (error) {
      note.textContent = error.message;
    }
  });
}
