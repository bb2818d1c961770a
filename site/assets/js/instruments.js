// The instruments, drawn in screen pixels. Each takes a pose of two points, `a` and `b`, and a `size` near 1.
"use strict";

function drawPencil(group, tip, size) {
  const pencil = svgElement("g", { transform: `translate(${tip}) rotate(-58) scale(${size})` }, group);
  svgElement("path", { d: "M0 0L20-5.5V5.5z", class: "wood" }, pencil);
  svgElement("path", { d: "M0 0L7-1.9V1.9z", class: "lead" }, pencil);
  svgElement("path", { d: "M20-5.5H104V5.5H20z", class: "paint" }, pencil);
  svgElement("path", { d: "M20 1.8H104V5.5H20zM96-5.5h8v11h-8z", class: "shade" }, pencil);
}

/** Two legs and a hinge, leaning as if held by a right hand. */
function drawLegs(group, { a, b, lean = -1.25 }, size, withLead) {
  const gap = distance(a, b);
  const leg = Math.max(105 * size, 0.68 * gap);
  const hinge = polar(between(a, b, 0.5), 0.85 * Math.sqrt(leg ** 2 - (gap / 2) ** 2), lean);
  for (const foot of [a, b]) {
    const up = direction(foot, hinge);
    const ankle = polar(foot, 15 * size, up);
    const side = (point, width) => polar(point, width * size, up + Math.PI / 2);
    const point = withLead && foot === b ? [2.4, "lead"] : [1.2, "dark"];
    svgElement("path", { d: `${through([foot, side(ankle, point[0]), side(ankle, -point[0])])}z`, class: point[1] }, group);
    const corners = [side(ankle, 2.4), side(hinge, 4.6), side(hinge, -4.6), side(ankle, -2.4)];
    svgElement("path", { d: `${through(corners)}z`, class: "steel" }, group);
  }
  const handle = polar(hinge, 24 * size, lean);
  svgElement("path", { d: through([hinge, handle]), class: "handle", "stroke-width": 5.5 * size }, group);
  svgElement("circle", { cx: hinge[0], cy: hinge[1], r: 8 * size, class: "dark" }, group);
  svgElement("circle", { cx: hinge[0], cy: hinge[1], r: 3.2 * size, class: "paint" }, group);
}

const INSTRUMENTS = {
  pencil: (group, { b }, size) => drawPencil(group, b, size),

  compass: (group, pose, size) => drawLegs(group, pose, size, true),

  dividers(group, pose, size) {
    // Dividers lie flat, so that their opening can be seen whichever way it points.
    const lean = direction(pose.a, pose.b) + Math.PI / 2;
    drawLegs(group, { ...pose, lean }, size, false);
    const [x, y] = polar(between(pose.a, pose.b, 0.5), -(14 + 30 * Math.abs(Math.cos(lean))) * Math.max(size, 1), lean);
    svgElement("text", { x, y, dy: "0.35em", class: "reading" }, group).textContent = pose.reading;
  },

  straightedge(group, { a, b, drawn = 0 }, size) {
    // It lies below the line, whichever way the line runs.
    const [left, right] = a[0] <= b[0] ? [a, b] : [b, a];
    const [length, spare, width] = [distance(a, b), 26 * size, 30 * size];
    const rule = svgElement("g", { transform: `translate(${left}) rotate(${inDegrees(direction(left, right))})` }, group);
    svgElement("rect", { x: -spare, y: 1.5, width: length + 2 * spare, height: width, rx: 3, class: "plastic" }, rule);
    for (const [height, pitch] of [[5 * size, 5 * size], [10 * size, 25 * size]]) {
      const marks = { d: `M${-25 * size} ${1.5 + height / 2}H${length + spare}`, "stroke-width": height };
      svgElement("path", { ...marks, "stroke-dasharray": `0.8 ${pitch - 0.8}`, class: "graduation" }, rule);
    }
    drawPencil(group, between(a, b, drawn), size);
  },
};

/** A full-circle protractor that counts from `zero` in the direction `sense`. */
function drawProtractor(group, centre, radius, zero, sense, size) {
  const rim = 25 * size;
  const ring = { cx: centre[0], cy: centre[1], r: radius + rim / 2, "stroke-width": rim, class: "rim" };
  svgElement("circle", ring, group);
  let ticks = "";
  for (let degree = 0; degree < 360; degree += 5) {
    const way = zero + (sense * degree * Math.PI) / 180;
    ticks += through([polar(centre, radius, way), polar(centre, radius + (degree % 10 ? 4 : 7) * size, way)]);
    if (degree % 30) continue;
    const [x, y] = polar(centre, radius + 16 * size, way);
    svgElement("text", { x, y, dy: "0.35em", "font-size": 10 * size, class: "degree" }, group).textContent = degree;
  }
  svgElement("path", { d: ticks, class: "graduation", "stroke-width": 0.8 }, group);
}
