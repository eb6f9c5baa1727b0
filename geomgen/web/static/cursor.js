// The one position that the mechanism, the plots and the 3D view all show.
import { figure } from "./chart.js";
import { byId } from "./dom.js";

const SECONDS_A_TURN = 6;
const withinATurn = (angle) => ((angle % 360) + 360) % 360;

class Cursor {
  at = 0;
  isPlaying = !matchMedia("(prefers-reduced-motion)").matches;
  timeline = null;
  #followers = new Map();

  // As the angle of one turn, whatever the timeline measures.
  get degrees() {
    return this.timeline ? (360 * this.at) / this.timeline.length : 0;
  }

  get shaftAngle() {
    return this.timeline?.phase ? withinATurn(this.degrees + this.timeline.phase) : this.degrees;
  }

  runOver(timeline) {
    this.timeline = timeline;
    byId("turning").hidden = !timeline;
    byId("angle").max = timeline?.length ?? 360;
    this.#move(Math.min(this.at, timeline?.length ?? 0));
  }

  // A later follower of the same name takes the earlier one's place.
  follow(name, follower) {
    this.#followers.set(name, follower);
    follower();
  }

  stopAt(at) {
    this.isPlaying = false;
    this.#move(Math.min(Math.max(at, 0), this.timeline?.length ?? 0));
  }

  stopShaftAt(angle) {
    this.stopAt(withinATurn(angle - this.timeline.phase));
  }

  toggle() {
    this.isPlaying = !this.isPlaying;
    this.#move(Math.round(this.at));
  }

  advance(seconds) {
    const length = this.timeline?.length;
    if (this.isPlaying && length)
      this.#move((this.at + (length * seconds) / SECONDS_A_TURN) % length);
  }

  worded(at = this.at) {
    return figure(at, 5) + (this.timeline?.unit === "mm" ? " mm" : "°");
  }

  #move(at) {
    this.at = byId("angle").value = at;
    byId("degrees").value = this.worded(this.isPlaying ? Math.floor(at) : at);
    byId("play").textContent = this.isPlaying ? "Pause" : "Play";
    for (const follower of this.#followers.values()) follower();
  }
}

export const cursor = new Cursor();

byId("play").onclick = () => cursor.toggle();
byId("angle").oninput = ({ target }) => cursor.stopAt(Math.round(2 * target.value) / 2);

let lastFrame = 0;
requestAnimationFrame(function frame(now) {
  if (!byId("gallery").open) cursor.advance(Math.min(now - lastFrame, 100) / 1000);
  lastFrame = now;
  requestAnimationFrame(frame);
});
