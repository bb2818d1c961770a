// The engine's shapes as SVG, whole or partly drawn. A point is [x, y].
"use strict";

const lessMotion = matchMedia("(prefers-reduced-motion: reduce)");

function svgElement(name, attributes = {}, parent = null) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  setAttributes(element, attributes);
  parent?.append(element);
  return element;
}

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
}

const between = (from, to, share) => from.map((value, index) => value + (to[index] - value) * share);
const distance = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);
const direction = (from, to) => Math.atan2(to[1] - from[1], to[0] - from[0]);
const polar = (from, length, angle) => [from[0] + length * Math.cos(angle), from[1] + length * Math.sin(angle)];
const inDegrees = (radians) => (radians * 180) / Math.PI;
const pointerAt = (event) => [event.clientX, event.clientY];
const through = (points) => `M${points.join("L")}`;

function distanceToLine(point, start, end) {
  const length = distance(start, end);
  const along = distance(start, point) * Math.cos(direction(start, point) - direction(start, end));
  return distance(point, between(start, end, length && clamp(along / length, 0, 1)));
}

/** The first share of a line through points. */
function trail(points, share) {
  if (share >= 1) return points;
  const runs = points.slice(1).map((point, index) => distance(points[index], point));
  let left = share * runs.reduce((sum, run) => sum + run, 0);
  let index = 0;
  while (index < runs.length - 1 && left > runs[index]) left -= runs[index++];
  return [...points.slice(0, index + 1), between(points[index], points[index + 1], runs[index] && left / runs[index])];
}

/** Where the pencil is when a share of the shape has been drawn. */
function pointAlong(shape, share) {
  if (shape.at) return shape.at;
  if (shape.centre) return polar(shape.centre, shape.radius, shape.start + shape.sweep * share);
  return trail(shape.points, share).at(-1);
}

function pathOf(shape, share = 1) {
  if (shape.at) return `M${shape.at}h0`;
  const close = shape.closed && share >= 1 ? "z" : "";
  if (!shape.centre) return through(trail(shape.points, share)) + close;
  // In thirds, since SVG cannot draw a whole turn as one arc, nor a half turn accurately.
  const turn = `A${shape.radius},${shape.radius} 0 0 ${Number(shape.sweep > 0)} `;
  return `M${[0, 1, 2, 3].map((third) => pointAlong(shape, (share * third) / 3)).join(turn)}${close}`;
}

/** The filled heads of an arrowed shape, each at most `length` long. */
function arrowheads(shape, length) {
  const whole = shape.centre ? Math.abs(shape.sweep) * shape.radius : distance(...shape.points);
  const size = Math.min(length, 0.4 * whole);
  const ends = { start: [0], end: [1], both: [0, 1] }[shape.arrows];
  const heads = ends.map((end) => {
    const tip = pointAlong(shape, end);
    const back = direction(tip, pointAlong(shape, Math.abs(end - size / (whole || 1))));
    return `${through([tip, polar(tip, size, back + 0.2), polar(tip, size, back - 0.2)])}z`;
  });
  return heads.join("");
}

/** Call `frame` with a share that eases from 0 to 1. It stops early once `signal` is aborted. */
function tween(milliseconds, frame, signal) {
  if (signal?.aborted) return Promise.resolve();
  if (lessMotion.matches || milliseconds < 8) return Promise.resolve(frame(1));
  const began = performance.now();
  return new Promise((done) => {
    const tick = () => {
      if (signal?.aborted) return done();
      const time = Math.min((performance.now() - began) / milliseconds, 1);
      frame((1 - Math.cos(Math.PI * time)) / 2);
      time < 1 ? requestAnimationFrame(tick) : done();
    };
    tick();
  });
}
