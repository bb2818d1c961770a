// Draws a step's new shapes one after another, as a hand would, with the instrument in view.
"use strict";

// Milliseconds for one stroke, when it is the first of its kind in a step.
const STROKE_TIMES = { straightedge: 650, compass: 950, pencil: 2200, dividers: 1900, none: 130 };
const LONGEST_STEP = 8000;

/** Whether dividers bring a length from the other figure in a step. */
const carries = (step) => Boolean(step?.shapes.some(({ tool }) => tool === "dividers"));

class Hand {
  /** The overlay covers both sheets, so that dividers can cross from one to the other. */
  constructor(overlay, sheet, companion, stations) {
    Object.assign(this, { overlay, sheet, companion, stations });
    this.resting = svgElement("g", {}, overlay);
    this.held = svgElement("g", { class: "held" }, overlay);
  }

  /** `strokes` are {shape, group}: the step's shapes, which the sheet has drawn whole. */
  async draw(step, strokes, ready, signal) {
    if (lessMotion.matches) return;
    const labels = [...this.sheet.lettering.querySelectorAll(".fresh, path")];
    const seen = strokes.filter(({ group }) => getComputedStyle(group).display !== "none");
    for (const element of [...seen.map(({ group }) => group), ...labels]) element.classList.add("awaited");
    signal.addEventListener("abort", () => this.putDown());
    await ready;
    const times = Hand.timesFor(seen.map(({ shape }) => shape));
    for (const [index, { shape, group }] of seen.entries()) {
      if (signal.aborted) return;
      this.layProtractor(step.protractor);
      await this.stroke(shape, group, times[index], signal);
      labels.find((label) => label.textContent && label.textContent === shape.label)?.classList.remove("awaited");
    }
    if (signal.aborted) return;
    for (const label of labels) label.classList.remove("awaited");
    await tween(350, (share) => (this.overlay.style.opacity = 1 - share), signal);
    if (!signal.aborted) this.putDown();
  }

  /** The hand is slow the first time that it does something, and quickens as it repeats it. */
  static timesFor(shapes) {
    const uses = {};
    const times = shapes.map(({ tool = "none" }) => {
      uses[tool] = (uses[tool] ?? 0) + 1;
      return STROKE_TIMES[tool] * Math.max(0.82 ** (uses[tool] - 1), 0.35);
    });
    const total = times.reduce((sum, time) => sum + time, 0);
    return times.map((time) => time * Math.min(1, LONGEST_STEP / total));
  }

  async stroke(shape, group, time, signal) {
    const line = group.firstChild;
    const grow = (share) => {
      group.classList.remove("awaited");
      group.classList.toggle("growing", share < 1);
      line.setAttribute("d", pathOf(shape, share));
    };
    if (!shape.tool) return tween(time, grow, signal);
    const drawing = shape.tool === "dividers" ? 0.18 : 0.68;
    const approach = time * (1 - drawing);
    if (shape.tool === "dividers") await this.carry(shape, approach, signal);
    else await this.move(shape.tool, () => this.poseFor(shape, 0), approach, signal);
    const frame = (share) => {
      grow(share);
      this.hold(shape.tool, this.poseFor(shape, share));
    };
    await tween(time * drawing, frame, signal);
  }

  /** Open the dividers on the figure that stands beside, and bring them across. */
  async carry(shape, time, signal) {
    const { foot, at } = shape.from;
    const opened = (share) => ({
      a: this.place(this.companion, foot),
      b: this.place(this.companion, between(foot, at, Math.max(share, 0.02))),
    });
    this.stations.point(shape.station);
    this.reading = shape.reading;
    await this.move("dividers", () => opened(0), 0.3 * time, signal);
    await tween(0.25 * time, (share) => this.hold("dividers", opened(share)), signal);
    await this.move("dividers", () => this.poseFor(shape, 0), 0.45 * time, signal);
  }

  poseFor(shape, share) {
    const place = (point) => this.place(this.sheet, point);
    if (shape.tool === "straightedge") return { a: place(shape.points[0]), b: place(shape.points[1]), drawn: share };
    const b = place(pointAlong(shape, share));
    return { a: shape.centre ? place(shape.centre) : b, b };
  }

  /** `target` is asked at every frame, since the reader may zoom or scroll meanwhile. */
  move(tool, target, time, signal) {
    const from = this.tool === tool ? this.pose : null;
    const frame = (share) => {
      const to = target();
      const { a, b, drawn = 0 } = from ?? { a: polar(to.a, 30, -1), b: polar(to.b, 30, -1) };
      const pose = { a: between(a, to.a, share), b: between(b, to.b, share), drawn: drawn * (1 - share) };
      if (tool === "dividers") {
        // They turn in the hand. Sliding each point straight to its place would close them on the way.
        const [gap] = between([distance(a, b)], [distance(to.a, to.b)], share);
        const turn = direction(to.a, to.b) - direction(a, b);
        pose.b = polar(pose.a, gap, direction(a, b) + share * Math.atan2(Math.sin(turn), Math.cos(turn)));
      }
      this.hold(tool, pose);
      this.held.style.opacity = from ? 1 : share;
    };
    return tween(time, frame, signal);
  }

  hold(tool, pose) {
    Object.assign(this, { tool, pose });
    this.held.replaceChildren();
    this.held.dataset.tool = tool;
    INSTRUMENTS[tool](this.held, { ...pose, reading: this.reading }, this.size);
    this.keepToBoard(tool !== "dividers");
  }

  layProtractor(protractor) {
    this.resting.replaceChildren();
    if (!protractor) return;
    const { centre, radius, zero, sense } = protractor;
    const across = Math.max(radius * this.sheet.pixels(), 52 * this.size);
    drawProtractor(this.resting, this.place(this.sheet, centre), across, zero, sense, this.size);
    this.keepToBoard(true);
  }

  keepToBoard(kept) {
    const [outer, board] = [this.overlay, this.sheet.svg].map((element) => element.getBoundingClientRect());
    const gaps = [board.top - outer.top, outer.right - board.right, outer.bottom - board.bottom, board.left - outer.left];
    this.overlay.style.clipPath = kept ? `inset(${gaps.join("px ")}px)` : "";
  }

  putDown() {
    this.held.replaceChildren();
    this.resting.replaceChildren();
    delete this.held.dataset.tool;
    this.overlay.style.opacity = 1;
    if (this.reading) this.stations.point(null);
    this.tool = this.reading = null;
  }

  get size() {
    return clamp(this.sheet.svg.getBoundingClientRect().width / 760, 0.62, 1.5);
  }

  place(sheet, point) {
    const [x, y] = sheet.toScreen(point);
    const { left, top } = this.overlay.getBoundingClientRect();
    return [x - left, y - top];
  }
}
