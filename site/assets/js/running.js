// Runs a mechanism. The engine has worked out where each body stands in each frame; this plays it.
"use strict";

const GHOST_EVERY = 30; // degrees between the faint copies that the inversion leaves behind
const DRAG_REACH = 45; // degrees that one move of a finger may turn the driver
const NAME_GAP = 1.25; // from a point to its name, in letter sizes

/** A pose is [x, y, degrees]. */
const matrixOf = ([x, y, turn]) => new DOMMatrix().translate(x, y).rotate(turn);
const moved = (matrix, [x, y]) => [matrix.a * x + matrix.c * y + matrix.e, matrix.b * x + matrix.d * y + matrix.f];

class Machine {
  constructor(root, scene) {
    Object.assign(this, { root, scene, run: scene.run, angle: 0, held: 0 });
    this.sheet = new Sheet(root.querySelector(".board .sheet"), scene.pens);
    this.slider = root.querySelector("[name=angle]");
    this.switch = root.querySelector("[name=inverted]");
    this.button = root.querySelector("[data-do=run]");
    this.build();
    this.button.addEventListener("click", () => this.play(!this.playing));
    this.slider.addEventListener("input", () => this.set(Number(this.slider.value)));
    this.switch?.addEventListener("change", () => this.invert());
    this.watchDrag(this.sheet, (from, to) => this.dragged(from, to));
    if (this.run.cursor) this.buildDiagram();
    this.invert();
  }

  build() {
    const { sheet, run } = this;
    this.names = run.bodies.flatMap((body, index) => body.labels.map((label) => ({ ...label, index })));
    sheet.begin("run", { window: run.windows[0], labels: this.names.map((name) => ({ ...name, colour: "currentColor" })) });
    const group = (name, shapes, parent) => {
      const element = svgElement("g", { class: name }, parent);
      for (const shape of shapes) sheet.draw(shape, "finished", element);
      return element;
    };
    this.paper = svgElement("g", {}, sheet.ink);
    this.bodies = run.bodies.map(({ shapes }) => group("body", shapes, this.paper));
    this.ghosts = [];
    for (let angle = 0; run.held !== null && angle < run.cycle; angle += GHOST_EVERY) {
      for (const [index, { shapes, poses }] of run.bodies.entries()) {
        if (!poses || index === run.held) continue;
        const ghost = group("ghost", shapes, this.bodies[run.held]);
        ghost.setAttribute("transform", this.pose(run.held, angle).inverse().multiply(this.pose(index, angle)));
        this.ghosts.push({ ghost, angle });
      }
    }
    this.trails = run.trails.map(({ on, points }) => {
      const parent = this.bodies[on] ?? this.paper;
      svgElement("path", { class: "trail whole", d: through(points) }, parent);
      return svgElement("path", { class: "trail" }, parent);
    });
    this.cords = run.cords.map(({ starts, role }) => sheet.draw({ points: starts.slice(0, 1), role }, "finished", this.paper));
    this.touch = svgElement("g", {}, sheet.marks);
    this.spots = run.spots.map(() => svgElement("path", { class: "spot" }, this.touch));
  }

  buildDiagram() {
    const { figure, points } = this.run.cursor;
    this.diagram = new Sheet(this.root.querySelector(".companion .sheet"), this.scene.pens);
    this.diagram.showOverview(this.scene, figure);
    const mark = (name) => svgElement("path", { class: name }, this.diagram.marks);
    this.cursor = { line: mark("cursor"), ordinate: mark("ordinate"), spot: mark("spot") };
    this.watchDrag(this.diagram, (_, [x]) => {
      const gaps = points.map((point) => Math.abs(point[0] - x));
      return (this.run.cycle * gaps.indexOf(Math.min(...gaps))) / (points.length - 1);
    });
  }

  /** A column of the engine's table at an angle, between its rows. */
  read(column, angle = this.angle) {
    const place = (angle / this.run.cycle) * (column.length - 1);
    const index = clamp(Math.floor(place), 0, column.length - 2);
    return between(column[index], column[index + 1], place - index);
  }

  /** Of a body on the paper. With no body, it is the paper's own. */
  pose(index, angle = this.angle) {
    const poses = this.run.bodies[index]?.poses;
    return matrixOf(poses ? this.read(poses, angle) : [0, 0, 0]);
  }

  /** `held` goes from 0, with the paper still, to 1, with a body still. Only the point of view differs. */
  viewpoint(angle = this.angle) {
    const poses = this.run.bodies[this.run.held]?.poses;
    return poses ? matrixOf(this.read(poses, angle).map((value) => value * this.held)).inverse() : new DOMMatrix();
  }

  show() {
    const { run, angle, held } = this;
    const [viewpoint, frame] = [this.viewpoint(), Math.round((angle / run.cycle) * (run.frames - 1))];
    for (const group of [this.paper, this.touch]) group.setAttribute("transform", viewpoint);
    this.bodies.forEach((body, index) => body.setAttribute("transform", this.pose(index)));
    for (const { ghost, angle: left } of this.ghosts) ghost.setAttribute("opacity", left < angle ? 0.3 * held : 0);
    run.trails.forEach(({ points }, index) => this.trails[index].setAttribute("d", through(points.slice(0, frame + 1))));
    run.cords.forEach(({ starts, ends }, index) => {
      this.cords[index].firstChild.setAttribute("d", through([this.read(starts), this.read(ends)]));
    });
    run.spots.forEach((points, index) => this.spots[index].setAttribute("d", `M${this.read(points)}h0`));
    const gap = NAME_GAP * this.sheet.letterSize;
    this.names.forEach(({ index, at, side }, place) => {
      const [x, y] = moved(viewpoint.multiply(this.pose(index)), [at[0] + gap * side[0], at[1] + gap * side[1]]);
      setAttributes(this.sheet.lettering.children[place], { x, y });
    });
    if (this.cursor) this.showCursor();
    this.showReadings(frame);
  }

  showCursor() {
    const { points } = this.run.cursor;
    const [x, y] = this.read(points);
    this.cursor.line.setAttribute("d", `M${x} 0V${Math.min(...points.map(([, height]) => height))}`);
    this.cursor.ordinate.setAttribute("d", `M${x} 0V${y}`);
    this.cursor.spot.setAttribute("d", `M${x} ${y}h0`);
  }

  showReadings(frame) {
    const cells = [...this.root.querySelectorAll("[data-reading]")];
    for (const cell of cells) cell.textContent = this.run.readings[cell.dataset.name]?.[frame] ?? `${Math.round(this.angle)}°`;
    this.slider.value = this.angle;
    this.slider.style.setProperty("--share", this.angle / this.run.cycle);
    const spoken = cells.slice(0, 2).map((cell) => cell.textContent);
    if (!this.playing) this.slider.setAttribute("aria-valuetext", spoken.join(", at "));
  }

  /** Stop at an angle. */
  set(angle) {
    this.angle = clamp(angle, 0, this.run.cycle);
    this.play(false);
  }

  play(playing) {
    cancelAnimationFrame(this.nextFrame);
    this.playing = playing;
    this.button.setAttribute("aria-pressed", playing);
    let before = performance.now();
    const tick = () => {
      const now = performance.now();
      const speed = Number(this.root.querySelector("[name=speed]").value);
      this.angle = (this.angle + (speed * Math.min(now - before, 100)) / 1000) % this.run.cycle;
      before = now;
      this.show();
      this.nextFrame = requestAnimationFrame(tick);
    };
    playing ? tick() : this.show();
  }

  invert() {
    const inverted = Boolean(this.switch?.checked);
    const [from, to] = [this.held, Number(inverted)];
    for (const words of this.root.querySelectorAll("[data-when]")) {
      words.hidden = (words.dataset.when === "inverted") !== inverted;
    }
    this.inverting?.abort();
    this.inverting = new AbortController();
    const frame = (share) => {
      this.held = from + (to - from) * share;
      this.sheet.look(between(...this.run.windows, this.held));
      this.show();
    };
    tween(from === to ? 0 : 700, frame, this.inverting.signal);
  }

  /** The driver goes with the finger; or, with a body held still, the paper does. */
  dragged(from, to) {
    const { bodies, cycle } = this.run;
    const index = this.switch?.checked ? null : bodies.findIndex(({ poses }) => poses);
    const seen = (angle) => this.viewpoint(angle).multiply(this.pose(index, angle));
    const grip = moved(seen(this.angle).inverse(), from);
    let [best, least] = [this.angle, distance(from, to)];
    for (let turn = -DRAG_REACH; turn <= DRAG_REACH; turn += 0.25) {
      const angle = (((this.angle + turn) % cycle) + cycle) % cycle;
      const miss = distance(moved(seen(angle), grip), to);
      if (miss < least - 1e-9) [best, least] = [angle, miss];
    }
    // A finger too slow to move it yet keeps its grip, so that small moves add up.
    return best === this.angle ? null : best;
  }

  watchDrag(sheet, angleAfter) {
    let last = null;
    const drag = (event) => {
      const point = sheet.fromScreen(pointerAt(event));
      const angle = angleAfter((last ??= point), point);
      this.set(angle ?? this.angle);
      if (angle !== null) last = point;
    };
    sheet.svg.addEventListener("pointerdown", (event) => {
      sheet.svg.setPointerCapture(event.pointerId);
      drag(event);
    });
    sheet.svg.addEventListener("pointermove", (event) => last && drag(event));
    sheet.svg.addEventListener("lostpointercapture", () => (last = null));
  }
}
