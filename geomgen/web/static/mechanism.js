// A cam turning with its follower, and all that the follower moves.
import { rangeOf } from "./chart.js";
import { cursor } from "./cursor.js";
import { setAttributes, svg } from "./dom.js";
import { badge } from "./plots.js";

const RADIAN = Math.PI / 180;

// Its x, y and turn, at the shaft's angle.
export function poseAt({ origins, turns }, angle) {
  const index = Math.min(Math.floor(angle), 359);
  const between = (of) => of(index) + (angle - index) * (of(index + 1) - of(index));
  return [between((i) => origins[i][0]), between((i) => origins[i][1]), between((i) => turns[i])];
}

// The poses that a part follows, if it moves with a follower.
export function moverOf({ riders }, name) {
  const moving = riders.flatMap((rider) => [rider, ...rider.drives]);
  return moving.find((own) => [own.name, ...(own.carries ?? [])].includes(name));
}

const pathOf = (contours) => contours.map((points) => `M${points.join("L")}Z`).join("");

function moved([x, y], [across, up, turn]) {
  const [cosine, sine] = [Math.cos(turn * RADIAN), Math.sin(turn * RADIAN)];
  return [across + x * cosine - y * sine, up + x * sine + y * cosine];
}

export class Mechanism {
  #badges = [];

  constructor(motion, findings) {
    this.motion = motion;
    this.parts = this.#parts();
    const [left, right, low, high] = this.#extent();
    const axes = svg("path", { class: "axis", d: `M${left} 0H${right}M0 ${low}V${high}` });
    const drawn = svg(
      "g",
      { transform: "scale(1 -1)" },
      ...this.parts.map(({ path }) => path),
      axes,
    );
    this.root = svg(
      "svg",
      {
        viewBox: `${left} ${-high} ${right - left} ${high - low}`,
        role: "img",
        "aria-label": "The mechanism",
      },
      drawn,
    );
    for (const finding of findings)
      this.#mark(finding, Math.max((right - left) / 28, (high - low) / 19));
  }

  followCursor() {
    const angle = cursor.shaftAngle;
    for (const { path, shape, pose, isTrack } of this.parts) {
      if (isTrack && this.motion.unrolled) {
        const thrice = [-1, 0, 1].flatMap((turn) =>
          shape
            .slice(-1)
            .map((points) =>
              points.map(([x, y]) => this.#wrapped(x + turn * this.motion.slide, y)),
            ),
        );
        setAttributes(path, { d: pathOf(thrice) });
      } else if (pose) {
        const [x, y, turn] = pose(angle);
        setAttributes(path, { transform: `translate(${x} ${y}) rotate(${turn})` });
      }
    }
    for (const { mark, point } of this.#badges) {
      const [x, y] = point();
      mark.place(x, -y);
    }
  }

  #camPose = (angle) =>
    this.motion.slide
      ? [(-this.motion.slide * angle) / 360, 0, 0]
      : [0, 0, this.motion.sense * angle];

  // A barrel is seen from its roller. What is round the back lies on its edge.
  #wrapped(x, y) {
    const { slide, sense } = this.motion;
    const turn = Math.min(Math.max((360 * x) / slide - cursor.degrees, -90), 90);
    return [(-sense * slide * Math.sin(turn * RADIAN)) / (2 * Math.PI), y];
  }

  // From the back to the front.
  #parts() {
    const { motion } = this;
    const part = (kind, name, role, shape, pose) => ({
      role,
      shape,
      pose,
      path: svg("path", { class: kind, "data-part": name, d: pathOf(shape) }),
    });
    const following = (mover) => mover && ((angle) => poseAt(mover, angle));
    const tracks = motion.riders
      .toSorted((one, other) => other.is_shown - one.is_shown)
      .map(({ rides, track, is_shown }) => ({
        ...part(is_shown ? "track" : "track behind", rides, "cam", track, this.#camPose),
        isTrack: true,
      }))
      .reverse();
    if (motion.unrolled && motion.riders[0].track.length > 1) {
      const [radius, top] = [
        motion.slide / (2 * Math.PI),
        Math.max(...motion.riders[0].track[0].map(([, y]) => y)),
      ];
      tracks.unshift(
        part("track", "barrel", "cam", [
          [
            [-radius, 0],
            [radius, 0],
            [radius, top],
            [-radius, top],
          ],
        ]),
      );
    }
    if (motion.unrolled) tracks.at(-1).path.classList.add("wrapped");
    const riders = motion.riders.filter((rider) => rider.is_shown);
    const other = ({ name, role, shape }) => {
      const pose = motion.turning.includes(name) ? this.#camPose : following(moverOf(motion, name));
      return part(
        pose && !motion.turning.includes(name) ? "carrier" : "fixed",
        name,
        role,
        shape,
        pose,
      );
    };
    return [
      ...tracks,
      ...motion.others.map(other),
      ...riders.map((rider) =>
        part("rider", rider.name, "follower", rider.shape, following(rider)),
      ),
    ];
  }

  #extent() {
    const angles = Array.from({ length: 25 }, (_, index) => 15 * index);
    const reached = this.parts.flatMap(({ shape, pose, isTrack }) => {
      if (isTrack && this.motion.unrolled)
        return shape[0].flatMap(([, y]) => [
          this.#wrapped(-Infinity, y),
          this.#wrapped(Infinity, y),
        ]);
      return (pose ? angles.map(pose) : [[0, 0, 0]]).flatMap((place) =>
        shape.flat().map((point) => moved(point, place)),
      );
    });
    return [0, 1].flatMap((axis) =>
      rangeOf(
        reached.map((point) => point[axis]),
        0.05,
        0.05,
      ),
    );
  }

  // At its point of the cam; or else on the part that it is about.
  #mark(finding, size) {
    const [{ slide, unrolled }, { bank }] = [this.motion, cursor.timeline];
    const own = this.parts.filter(
      ({ role }) =>
        finding.roles.includes(role) || (finding.roles.includes("linkage") && role === "link"),
    );
    const onTheBarrel = ([x, y]) =>
      this.#wrapped(
        (slide * (cursor.degrees + (((360 * x) / slide - cursor.degrees + 540) % 360) - 180)) / 360,
        y,
      );
    const points = finding.points.map(
      (point) => () =>
        unrolled ? onTheBarrel(point) : moved(point, this.#camPose(cursor.degrees + bank)),
    );
    if (!points.length) {
      const { shape, pose, isTrack } =
        own.at(-1) ?? this.parts.findLast(({ role }) => role === "cam");
      const middle = [0, 1].map((axis) =>
        rangeOf(
          shape[0].map((point) => point[axis]),
          0,
          0,
        ).reduce((low, high) => (low + high) / 2),
      );
      points.push(() =>
        isTrack && unrolled
          ? [0, middle[1]]
          : moved(middle, pose?.(cursor.shaftAngle) ?? [0, 0, 0]),
      );
      if (finding.status === "fail") for (const { path } of own) path.classList.add("failed");
    }
    for (const point of points) {
      const mark = badge(finding, size);
      this.root.append(mark.root);
      this.#badges.push({ mark, point });
    }
  }
}
