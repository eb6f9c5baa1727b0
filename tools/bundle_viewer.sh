#!/usr/bin/env bash
# Rebuilds the workbench's copy of three.js. Needs npm; users never run it.
set -euo pipefail
vendor="$(cd "$(dirname "$0")/.." && pwd)/geomgen/web/static/vendor"
cd "$(mktemp -d)"
npm install --silent three@0.187.0 esbuild
cat >entry.js <<'END'
export {
  Box3, BufferAttribute, BufferGeometry, DirectionalLight, EdgesGeometry, Group, HemisphereLight,
  LineBasicMaterial, LineSegments, Matrix4, Mesh, MeshStandardMaterial, PerspectiveCamera, Scene,
  Sphere, Vector3, WebGLRenderer,
} from "three";
export { OrbitControls } from "three/addons/controls/OrbitControls.js";
END
npx esbuild entry.js --bundle --minify --format=esm --outfile="$vendor/three.js"
cp node_modules/three/LICENSE "$vendor/three.LICENSE"
