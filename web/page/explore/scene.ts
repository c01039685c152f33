// Draws the orbit. The shape is a sketch, slightly eccentric and tilted; the rates are the model's.
import type { Geometry, Qpo } from "../../domain/types.ts";
import { DARK, faded } from "../../figures/palette.ts";
import { Painter, SKY, TURN, type Vector } from "./painter.ts";

/** In turns. */
export interface Phases {
  /** Round the ellipse, from periastron. */
  anomaly: number;
  /** Of periastron, from the ascending node. */
  periastron: number;
  node: number;
}

export interface Scene extends Geometry {
  radius: number;
  spin: number;
  /** Undefined inside the ISCO. */
  phases: Phases | undefined;
  /** Turns of each phase per turn of the orbit, for the trail. */
  rates: Phases;
  only: Qpo | undefined;
}

const TILT = 0.26;

const ORIGIN: Vector = [0, 0, 0];
const around = (count: number, at: (turn: number) => Vector): Vector[] =>
  Array.from({ length: count + 1 }, (_, index) => at(index / count));
const circle = (radius: number, z = 0): Vector[] =>
  around(96, (turn) => [radius * Math.cos(TURN * turn), radius * Math.sin(TURN * turn), z]);

/** A point of the tilted plane, `turn` from its ascending node. */
function inPlane(distance: number, turn: number, node: number): Vector {
  const [along, across] = [distance * Math.cos(TURN * turn), distance * Math.sin(TURN * turn)];
  const [cos, sin] = [Math.cos(TURN * node), Math.sin(TURN * node)];
  return [
    along * cos - across * Math.cos(TILT) * sin,
    along * sin + across * Math.cos(TILT) * cos,
    across * Math.sin(TILT),
  ];
}

function position(
  { radius, horizon, only, innerRadius }: Scene,
  { anomaly, periastron, node }: Phases,
): Vector {
  const eccentricity =
    only === "typeC" || only === "upper" || (innerRadius && !only)
      ? 0
      : Math.min(0.22, 0.6 * (1 - horizon / radius));
  const ahead = (2 * eccentricity * Math.sin(TURN * anomaly)) / TURN; // faster when closer
  return inPlane(
    radius * (1 - eccentricity * Math.cos(TURN * anomaly)),
    periastron + anomaly + ahead,
    node,
  );
}

function drawSky({ context, width, height }: Painter): void {
  const gradient = context.createRadialGradient(
    width / 2,
    height / 2,
    0,
    width / 2,
    height / 2,
    width * 0.65,
  );
  gradient.addColorStop(0, "#13203a");
  gradient.addColorStop(1, SKY);
  context.fillStyle = gradient;
  context.fillRect(0, 0, width, height);
  const noise = (seed: number): number => Math.abs(Math.sin(seed) * 43_758.5453) % 1;
  for (let star = 1; star <= 130; star++) {
    const size = 0.6 + noise(star * 3.7) ** 4 * 1.3;
    context.fillStyle = faded("#dce8ff", 0.12 + 0.5 * noise(star * 5.3) ** 2);
    context.fillRect(noise(star * 1.3) * width, noise(star * 2.9) * height, size, size);
  }
}

function drawEquator(painter: Painter, { isco }: Scene, reach: number, front: boolean): void {
  for (let ring = 1; ring <= 7; ring++) {
    painter.curve(
      circle(isco + ((1.12 * reach - isco) * ring) / 7),
      front,
      faded(DARK.accent, 0.15 - ring * 0.017),
      1,
    );
  }
  painter.curve(circle(isco), front, faded(DARK.ink, 0.55), 1, [4, 5]);
}

function drawHole(painter: Painter, { horizon, spin }: Scene, reach: number): void {
  const size = Math.max(horizon * painter.scale, 2);
  const axis = (from: number, to: number): void => {
    if (spin !== 0)
      for (const front of [false, true])
        painter.curve(
          [
            [0, 0, from],
            [0, 0, to],
          ],
          front,
          faded(DARK.ink, 0.4),
          1,
        );
  };
  axis(-0.5 * reach, -horizon);
  painter.glow(ORIGIN, size, size * 2.6 + 8, [
    [0, "#ffd9a8e6"],
    [0.06, "#ff9e4a8c"],
    [0.3, "#d8602226"],
    [1, "#d8602200"],
  ]);
  painter.disc(ORIGIN, size, "#000");
  axis(horizon * 1.05, 0.72 * reach);
}

function drawPlane(painter: Painter, scene: Scene, phases: Phases, front: boolean): void {
  const outline = around(120, (anomaly) => position(scene, { ...phases, anomaly }));
  if (!front) {
    painter.context.beginPath();
    for (const point of outline)
      painter.context.lineTo(...(painter.project(point).slice(0, 2) as [number, number]));
    painter.context.fillStyle = faded(scene.only ? DARK[scene.only] : DARK.accent, 0.07);
    painter.context.fill();
  }
  painter.curve(
    outline,
    front,
    faded(scene.only ? DARK[scene.only] : DARK.ink, scene.only ? 0.85 : 0.3),
    scene.only ? 2 : 1,
  );
}

/** Rings from the inner edge to the outer one, all in the plane that wobbles. */
function drawFlow(
  painter: Painter,
  { radius, innerRadius }: Scene,
  { node }: Phases,
  front: boolean,
): void {
  if (!innerRadius) return;
  const rings = 28;
  const gap = (radius - innerRadius) / rings;
  for (let ring = 0; ring < rings; ring++) {
    painter.curve(
      around(72, (turn) => inPlane(innerRadius + (ring + 0.5) * gap, turn, node)),
      front,
      faded("#ffab5e", 0.55 - (0.35 * ring) / rings),
      Math.max(0.7 * gap * painter.scale, 0.6),
    );
  }
}

function drawGas(painter: Painter, scene: Scene, phases: Phases, front: boolean): void {
  const { rates } = scene;
  const earlier = (turns: number): Vector =>
    position(scene, {
      anomaly: phases.anomaly - rates.anomaly * turns,
      periastron: phases.periastron - rates.periastron * turns,
      node: phases.node - rates.node * turns,
    });
  const pieces = 70;
  const length = scene.only ? 0.6 : 3.5;
  for (let piece = pieces - 1; piece >= 0; piece--) {
    const strength = (1 - piece / pieces) ** 2.2;
    painter.curve(
      around(5, (part) => earlier(((piece + part) * length) / pieces)),
      front,
      faded(DARK.upper, 0.08 + 0.9 * strength),
      0.8 + 2.6 * strength,
    );
  }
  const gas = earlier(0);
  if (painter.project(gas)[2] >= 0 !== front) return;
  painter.glow(gas, 0, 22, [
    [0, "#ffffff"],
    [0.18, "#ffffff"],
    [0.3, faded(DARK.upper, 0.55)],
    [1, faded(DARK.upper, 0)],
  ]);
}

function drawPeriastron(painter: Painter, scene: Scene, phases: Phases, front: boolean): void {
  const closest = position(scene, { ...phases, anomaly: 0 });
  const shrink = scene.horizon / Math.hypot(...closest);
  painter.curve(
    [[closest[0] * shrink, closest[1] * shrink, closest[2] * shrink], closest],
    front,
    DARK.lower,
    1.5,
  );
  if (painter.project(closest)[2] >= 0 !== front) return;
  painter.disc(closest, 4, DARK.lower);
  painter.label(closest, "closest point", DARK.lower);
}

function drawWobble(
  painter: Painter,
  { horizon, innerRadius }: Scene,
  { node }: Phases,
  reach: number,
): void {
  const length = 0.66 * reach;
  const along = (distance: number): Vector => [
    distance * Math.sin(TILT) * Math.sin(TURN * node),
    -distance * Math.sin(TILT) * Math.cos(TURN * node),
    distance * Math.cos(TILT),
  ];
  for (const front of [false, true]) {
    painter.curve(
      circle(length * Math.sin(TILT), length * Math.cos(TILT)),
      front,
      faded(DARK.typeC, 0.5),
      1,
      [2, 4],
    );
    painter.curve([along(Math.min(horizon * 1.05, length)), along(length)], front, DARK.typeC, 1.5);
  }
  painter.disc(along(length), 4, DARK.typeC);
  painter.label(along(length), `${innerRadius ? "flow" : "orbit"}'s axis`, DARK.typeC);
}

export function drawScene(
  context: CanvasRenderingContext2D,
  width: number,
  height: number,
  scene: Scene,
): void {
  const reach = 1.22 * Math.max(scene.radius, scene.isco, 2.2 * scene.horizon);
  const painter = new Painter(context, width, height, reach);
  const { phases, only } = scene;
  const shows = (qpo: Qpo): boolean => !only || only === qpo;
  drawSky(painter);
  for (const front of [false, true]) {
    if (front) drawHole(painter, scene, reach);
    drawEquator(painter, scene, reach, front);
    if (!phases) {
      painter.curve(circle(scene.radius), front, DARK.alert, 1.5, [2, 5]);
      continue;
    }
    drawFlow(painter, scene, phases, front);
    drawPlane(painter, scene, phases, front);
    if (shows("lower")) drawPeriastron(painter, scene, phases, front);
    if (shows("upper")) drawGas(painter, scene, phases, front);
  }
  if (phases && shows("typeC")) drawWobble(painter, scene, phases, reach);
  painter.label([0.87 * scene.isco, -0.5 * scene.isco, 0], "ISCO", DARK.ink, -8);
}
