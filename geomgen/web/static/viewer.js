// The assembly in 3D.
import { moverOf, poseAt } from "./mechanism.js";
import * as three from "./vendor/three.js";

const FAILED = "#d9453b";

export class Viewer {
  #scene = new three.Scene();
  #camera = new three.PerspectiveCamera(30);
  #renderer = new three.WebGLRenderer({ antialias: true, alpha: true });
  #assembly = new three.Group();
  #radius = 0;
  #side = 0;
  #controls;
  #motion;

  constructor(root) {
    root.append(this.#renderer.domElement);
    this.#camera.up.set(0, 0, 1);
    this.#controls = new three.OrbitControls(this.#camera, this.#renderer.domElement);
    this.#controls.addEventListener("change", () => this.#render());
    const lamp = new three.DirectionalLight(0xffffff, 2.4);
    lamp.position.set(1, 2, 0);
    this.#scene.add(
      this.#assembly,
      this.#camera.add(lamp),
      new three.HemisphereLight(0xffffff, 0xd0d0d0, 2.4),
    );
    new ResizeObserver(() => {
      if (!root.clientWidth) return;
      this.#renderer.setPixelRatio(devicePixelRatio);
      this.#renderer.setSize(root.clientWidth, root.clientHeight);
      this.#camera.aspect = root.clientWidth / root.clientHeight;
      this.#render();
    }).observe(root);
  }

  // The parts whose roles have `failed` are red.
  show({ parts, instances }, motion, failed) {
    this.#assembly.traverse((old) =>
      [old.geometry, old.material].forEach((held) => held?.dispose()),
    );
    this.#assembly.clear();
    this.#motion = motion;
    const models = Object.fromEntries(
      Object.entries(parts).map(([name, part]) => [
        name,
        modelOf(part, failed.includes(part.role) ? FAILED : part.colour),
      ]),
    );
    for (const { name, part, axes, origin } of instances) {
      const model = models[part].clone();
      model.applyMatrix4(
        new three.Matrix4()
          .makeBasis(...axes.map((axis) => new three.Vector3(...axis)))
          .setPosition(...origin),
      );
      this.#assembly.add(Object.assign(new three.Group(), { name }).add(model));
    }
    const { center, radius } = new three.Box3()
      .setFromObject(this.#assembly)
      .getBoundingSphere(new three.Sphere());
    // The user's point of view stays, unless the size has changed much.
    const side = motion?.unrolled ? 1 : -1; // a barrel's roller stands on +Y
    if (
      instances.length &&
      (Math.abs(radius - this.#radius) > 0.3 * radius || side !== this.#side)
    ) {
      [this.#radius, this.#side] = [radius, side];
      Object.assign(this.#camera, { near: radius / 20, far: radius * 40 });
      this.#camera.position
        .set(0.55, 0.62 * side, 0.56)
        .multiplyScalar(3.9 * radius)
        .add(center);
      this.#controls.target.copy(center);
      this.#controls.update();
    }
    this.#render();
  }

  turn(angle) {
    if (!this.#motion) return;
    const { sense, turning, slide, unrolled } = this.#motion;
    for (const placed of this.#assembly.children) {
      if (turning.includes(placed.name)) {
        if (slide && !unrolled) placed.position.x = (-slide * angle) / 360;
        else placed.rotation.z = (sense * angle * Math.PI) / 180;
      }
      const rider = moverOf(this.#motion, placed.name);
      if (!rider) continue;
      const [model] = placed.children;
      const [x, y, turn] = poseAt(rider, angle);
      if (unrolled) {
        model.position.z = y;
      } else {
        model.position.set(x, y, model.position.z);
        model.rotation.z = (turn * Math.PI) / 180;
      }
    }
    this.#render();
  }

  #render() {
    this.#camera.updateProjectionMatrix();
    this.#renderer.render(this.#scene, this.#camera);
  }
}

function modelOf({ points, triangles }, colour) {
  const geometry = new three.BufferGeometry().setIndex(triangles);
  geometry
    .setAttribute("position", new three.BufferAttribute(new Float32Array(points), 3))
    .computeVertexNormals();
  const surface = {
    color: colour,
    roughness: 0.55,
    metalness: 0.15,
    polygonOffset: true,
    polygonOffsetFactor: 1,
  };
  const edges = new three.LineSegments(
    new three.EdgesGeometry(geometry, 35),
    new three.LineBasicMaterial({ color: "#1c2630" }),
  );
  return new three.Mesh(geometry, new three.MeshStandardMaterial(surface)).add(edges);
}
