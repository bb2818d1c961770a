// Runs the cam. The engine has worked out where the follower stands at each angle; this plays it.
"use strict";

const GHOST_EVERY = 30; // degrees between the faint followers that the inversion leaves behind

class Machine {
  constructor(root, scene) {
    Object.assign(this, { root, scene, run: scene.run, angle: 0, held: 0 });
    this.sheet = new Sheet(root.querySelector(".board .sheet"), scene.pens);
    this.diagram = new Sheet(root.querySelector(".companion .sheet"), scene.pens);
    this.slider = root.querySelector("[name=angle]");
    this.switch = root.querySelector("[name=inverted]");
    this.button = root.querySelector("[data-do=run]");
    this.build();
    this.button.addEventListener("click", () => this.play(!this.playing));
    this.slider.addEventListener("input", () => this.set(Number(this.slider.value)));
    this.switch.addEventListener("change", () => this.invert());
    this.watchDrag(this.sheet, (from, to) => this.dragged(from, to));
    this.watchDrag(this.diagram, (_, to) => clamp((360 * to[0]) / scene.figures.diagram.turn, 0, 360));
    this.invert();
  }

  build() {
    const { sheet, run } = this;
    sheet.begin("run", { window: run.windows[0] });
    const group = (name, shapes, parent) => {
      const element = svgElement("g", { class: name }, parent);
      for (const shape of shapes) sheet.draw(shape, "finished", element);
      return element;
    };
    this.cam = group("cam", run.cam, sheet.ink);
    this.ghosts = [];
    for (let angle = 0; angle < 360; angle += GHOST_EVERY) {
      const ghost = group("ghost", run.moving, this.cam);
      ghost.setAttribute("transform", `rotate(${-run.sense * angle}) ${this.pose(angle)}`);
      this.ghosts.push(ghost);
    }
    this.trail = svgElement("path", { class: "trail" }, this.cam);
    this.frame = svgElement("g", { class: "frame" }, sheet.ink);
    this.follower = group("follower", run.moving, this.frame);
    group("fixed", run.fixed, this.frame);
    this.touch = svgElement("g", {}, sheet.marks);
    this.contact = svgElement("path", { class: "spot" }, this.touch);
    this.diagram.showOverview(this.scene, "diagram");
    const mark = (name) => svgElement("path", { class: name }, this.diagram.marks);
    this.cursor = { line: mark("cursor"), ordinate: mark("ordinate"), spot: mark("spot") };
  }

  /** A column of the engine's table at a cam angle, between its rows. */
  read(column, angle) {
    const place = (angle / 360) * (column.length - 1);
    const index = Math.min(Math.floor(place), column.length - 2);
    const found = between([column[index]].flat(), [column[index + 1]].flat(), place - index);
    return found.length > 1 ? found : found[0];
  }

  pose(angle) {
    const { rise, swing, pivot } = this.run;
    return `translate(0 ${-this.read(rise, angle)}) rotate(${this.read(swing, angle)} ${pivot.join(" ")})`;
  }

  /** `held` goes from 0, with the frame still, to 1, with the cam still. Only the point of view differs. */
  show() {
    const { run, angle, held } = this;
    const turned = run.sense * angle;
    this.cam.setAttribute("transform", `rotate(${turned * (1 - held)})`);
    this.touch.setAttribute("transform", `rotate(${turned * (1 - held)})`);
    this.frame.setAttribute("transform", `rotate(${-turned * held})`);
    this.follower.setAttribute("transform", this.pose(angle));
    this.contact.setAttribute("d", `M${this.read(run.contact, angle)}h0`);
    const row = Math.round((angle / 360) * (run.trace.length - 1));
    this.trail.setAttribute("d", through(run.trace.slice(0, row + 1)));
    this.ghosts.forEach((ghost, index) => ghost.setAttribute("opacity", index * GHOST_EVERY < angle ? 0.3 * held : 0));

    const { turn, perLift, overview } = this.scene.figures.diagram;
    const lift = this.read(run.lift, angle);
    const [x, y] = [(turn * angle) / 360, -lift * perLift];
    this.cursor.line.setAttribute("d", `M${x} 0V${overview.window[1]}`);
    this.cursor.ordinate.setAttribute("d", `M${x} 0V${y}`);
    this.cursor.spot.setAttribute("d", `M${x} ${y}h0`);

    const { liftUnit } = this.scene;
    const readings = {
      angle: `${Math.round(angle)}°`,
      lift: `${lift.toFixed(liftUnit.places)}${liftUnit.name === "°" ? "" : " "}${liftUnit.name}`,
      pressure: run.pressure[row] === null ? "–" : `${run.pressure[row].toFixed(1)}°`,
      motion: (run.segments.find(({ end }) => angle < end - 1e-6) ?? run.segments.at(-1)).words,
    };
    if (run.pressure[row] === null) readings.motion += " (the cam cannot give this here)";
    for (const cell of this.root.querySelectorAll("[data-reading]")) cell.textContent = readings[cell.dataset.reading];
    this.slider.value = angle;
    this.slider.style.setProperty("--share", angle / 360);
    if (!this.playing) this.slider.setAttribute("aria-valuetext", `${readings.angle}, at ${readings.lift}`);
  }

  /** Stop at an angle. */
  set(angle) {
    this.angle = angle;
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
      this.angle = (this.angle + (speed * Math.min(now - before, 100)) / 1000) % 360;
      before = now;
      this.show();
      this.nextFrame = requestAnimationFrame(tick);
    };
    playing ? tick() : this.show();
  }

  invert() {
    const [from, to] = [this.held, Number(this.switch.checked)];
    for (const words of this.root.querySelectorAll("[data-when]")) {
      words.hidden = (words.dataset.when === "inverted") !== this.switch.checked;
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

  /** Whichever is free to move, the cam or the follower, goes round with the finger. */
  dragged(from, to) {
    const swept = inDegrees(direction([0, 0], to) - direction([0, 0], from));
    return (this.angle + swept * this.run.sense * (this.switch.checked ? -1 : 1) + 720) % 360;
  }

  watchDrag(sheet, angleAfter) {
    let last = null;
    const drag = (event) => {
      const point = sheet.fromScreen(pointerAt(event));
      this.set(angleAfter(last ?? point, point));
      last = point;
    };
    sheet.svg.addEventListener("pointerdown", (event) => {
      sheet.svg.setPointerCapture(event.pointerId);
      drag(event);
    });
    sheet.svg.addEventListener("pointermove", (event) => last && drag(event));
    sheet.svg.addEventListener("lostpointercapture", () => (last = null));
  }
}
