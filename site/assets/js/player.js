// The step player. Step 0 is the problem, with the finished figure.
"use strict";

class Player {
  /** `moved` is told whenever the step changes. */
  constructor(root, scene, progress, moved) {
    Object.assign(this, { root, scene, progress, moved, number: 0, practising: false, playing: false });
    this.sheet = new Sheet(root.querySelector(".board .sheet"), scene.pens);
    this.companion = new Sheet(root.querySelector(".companion .sheet"), scene.pens);
    this.stations = new Stations(scene, [this.sheet, this.companion], root.querySelector(".stations"));
    this.hand = new Hand(root.querySelector(".hand"), this.sheet, this.companion, this.stations);
    this.inset = new Inset(root.querySelector(".inset"), this.sheet, scene.pens);
    this.room = new Room(root);
    this.practice = new Practice(this, root);
    this.stations.secret = (index) => this.isSecret(index);
    this.articles = [...root.querySelectorAll(".step")];
    this.slider = root.querySelector("[name=step]");
    this.layersOff = new Set();
    this.watchControls();
    this.watchSheets();
  }

  button(action) {
    return this.root.querySelector(`[data-do=${action}]`);
  }

  watchControls() {
    const actions = {
      back: () => this.turn(-1),
      next: () => this.turn(1),
      play: () => this.play(!this.playing),
      again: () => this.go(this.number, true),
      "zoom-in": () => this.sheet.zoom(1.5),
      "zoom-out": () => this.sheet.zoom(1 / 1.5),
      fit: () => this.sheet.fit(),
      screen: () => (document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen()),
      forget: () => this.practice.forget(),
    };
    for (const [action, act] of Object.entries(actions)) this.button(action).addEventListener("click", act);
    this.button("screen").hidden = !document.fullscreenEnabled;
    this.slider.addEventListener("input", () => {
      this.play(false);
      this.go(Number(this.slider.value));
    });
    this.slider.addEventListener("change", () => this.bringIntoView());
    const layers = this.root.querySelector(".layers");
    layers.addEventListener("change", () => {
      this.layersOff = new Set([...layers.querySelectorAll("input:not(:checked)")].map((box) => box.value));
      this.go(this.number);
    });
    document.addEventListener("pointerdown", (event) => (layers.open &&= layers.contains(event.target)));
    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape") layers.open = false;
      this.press(event);
    });
  }

  press(event) {
    const elsewhere = event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey;
    if (elsewhere || !this.root.offsetWidth || event.target.matches("input:not([type=checkbox]), .scrolls")) return;
    const pan = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    const keys = {
      ArrowLeft: () => this.turn(-1),
      ArrowRight: () => this.turn(1),
      "+": () => this.sheet.zoom(1.5),
      "=": () => this.sheet.zoom(1.5),
      "-": () => this.sheet.zoom(1 / 1.5),
      0: () => this.sheet.fit(),
    };
    // A presenter's clicker sends these, but outside full screen they must scroll the page.
    if (document.fullscreenElement) Object.assign(keys, { PageUp: keys.ArrowLeft, PageDown: keys.ArrowRight });
    const pans = pan && event.shiftKey && this.sheet.zoomed;
    const act = pans ? () => this.sheet.pan(60 * pan[0], 60 * pan[1]) : keys[event.key];
    if (!act) return;
    event.preventDefault();
    act();
  }

  watchSheets() {
    const swipe = (way) => this.turn(way);
    watchSwipes(this.root.querySelector(".words"), swipe);
    for (const sheet of [this.sheet, this.companion]) {
      const placing = () => sheet === this.sheet && this.practice.asking;
      watchSheet(sheet, {
        swipe,
        hover: (point) => this.stations.point(placing() ? null : this.stations.near(sheet, point)),
        tap: (point, { pointerType }) =>
          placing() ? this.practice.place(point, pointerType) : this.stations.toggle(this.stations.near(sheet, point)),
      });
    }
  }

  /** One step on or back. Going on from a question shows its step first. */
  turn(way) {
    this.play(false);
    this.bringIntoView();
    if (way > 0 && this.practice.asking) return this.practice.reveal();
    const number = this.number + way;
    if (number >= 0 && number <= this.scene.steps.length) this.go(number, way > 0);
  }

  play(playing) {
    clearTimeout(this.pause);
    this.playing = playing;
    this.button("play").setAttribute("aria-pressed", playing);
    if (!playing) return;
    this.bringIntoView();
    this.go(this.number < this.scene.steps.length ? Math.max(this.number, 1) : 1, true);
  }

  /** On a small screen the drawing and its words need all the room, so the page's heading gives way. */
  bringIntoView(atOnce = lessMotion.matches) {
    const { top, bottom } = this.root.getBoundingClientRect();
    if (top >= 0 && bottom <= innerHeight + 1) return;
    this.root.scrollIntoView({ behavior: atOnce ? "instant" : "smooth" });
  }

  /** Show a step: at once, or `drawn` stroke by stroke. */
  async go(number, drawn = false) {
    this.drawing?.abort();
    clearTimeout(this.pause);
    const { signal } = (this.drawing = new AbortController());
    const [step, began] = [this.scene.steps[number - 1], performance.now()];
    const asks = this.practising && this.practice.waiting(number).length > 0;
    if (this.practice.asking) this.stations.choose(null);
    this.number = number;
    this.practice.stop();
    this.showWords(step, asks);
    this.inset.show(asks ? null : step);
    this.showCompanion(step);
    const ready = step ? this.sheet.begin(step.figure, step, drawn) : this.sheet.showOverview(this.scene, this.scene.main);
    const strokes = step ? this.showLayers(step, asks) : [];
    if (asks) this.practice.start(number);
    this.room.fit(step);
    this.stations.light();
    this.remember();
    this.root.classList.toggle("drawing", drawn);
    if (drawn && strokes.length) await this.hand.draw(step, strokes, ready, signal);
    if (signal.aborted) return;
    this.root.classList.remove("drawing");
    if (asks || number === this.scene.steps.length) this.play(false);
    if (!this.playing) return;
    const reading = clamp(30 * this.articles[number].innerText.length, 3000, 12000);
    const rest = Math.max(reading - (performance.now() - began), 1500);
    this.pause = setTimeout(() => this.go(number + 1, true), rest);
  }

  /** Draws what earlier steps left and, unless the student is to be asked, the new work, which it returns. */
  showLayers(step, asks) {
    const { backdrop, neighbour } = this.scene.figures[step.figure];
    const before = this.scene.steps.slice(0, this.number - 1).filter(({ figure }) => figure === step.figure);
    const lasting = before.flatMap(({ shapes }) => shapes).filter(({ role }) => !this.scene.pens[role].fleeting);
    const shown = (shape) => (step.beside || !shape.beside) && !this.layersOff.has(this.scene.pens[shape.role].layer);
    const earlier = [...(step.beside ? neighbour : []), ...backdrop, ...lasting].filter(shown);
    const draw = (shape, age) => {
      this.inset.draw(shape, step.finished ? "finished" : age);
      return { shape, group: this.sheet.draw(shape, step.finished ? "finished" : age) };
    };
    for (const shape of earlier) draw(shape, "earlier");
    if (asks) this.sheet.lettering.querySelectorAll(".fresh, path").forEach((label) => label.remove());
    if (this.layersOff.has("Lettering")) this.sheet.lettering.replaceChildren();
    this.root.classList.toggle("bare-handed", this.layersOff.has("Instruments"));
    this.inset.box();
    if (!asks) return step.shapes.filter(shown).map((shape) => draw(shape, "new"));
    // A guided question shows the lines and arcs, and asks which of their crossings is the point.
    const guides = step.shapes.filter((shape) => step.questions[0].guided && !shape.at && shown(shape));
    for (const shape of guides) if (this.scene.pens[shape.role].layer === "Construction lines") draw(shape, "earlier");
    return [];
  }

  /** Beside the second figure stands the main one, and beside any other the second. */
  showCompanion(step) {
    const { figures, steps, main, second } = this.scene;
    const name = step?.figure === second ? main : (second ?? main);
    const panel = this.root.querySelector(".companion");
    const ahead = steps.findIndex(({ figure }) => figure === name) >= this.number;
    // The problem, and a step with a table or a technique of its own, need the whole column for their words.
    const wordy = !step || this.articles[this.number].querySelector(carries(step) ? "table" : "table, .technique") !== null;
    this.root.classList.toggle("wordy", wordy);
    const shown = !wordy && name !== step.figure && !(ahead && this.practising) && !this.inset.shown;
    this.root.classList.toggle("wide", figures[step?.figure ?? main].wide);
    this.root.classList.toggle("alone", !shown);
    if (!shown) return;
    const caption = figures[name].title + (ahead ? ", still to be drawn" : "");
    panel.querySelector("figcaption").textContent = caption;
    panel.classList.toggle("ahead", ahead);
    this.companion.svg.setAttribute("aria-label", caption);
    this.companion.showOverview(this.scene, name);
  }

  showWords(step, asks) {
    const count = this.scene.steps.length;
    for (const [index, article] of this.articles.entries()) article.classList.toggle("current", index === this.number);
    this.root.classList.toggle("asking", asks);
    this.root.classList.toggle("guided", asks && step.questions[0].guided);
    this.root.querySelector(".words").scrollTop = 0;
    const name = step ? `Step ${this.number} of ${count}: ${step.title}` : "The problem";
    this.slider.value = this.number;
    this.slider.style.setProperty("--share", this.number / count);
    this.slider.setAttribute("aria-valuetext", name);
    this.sheet.svg.setAttribute("aria-label", `The drawing. ${name}`);
    // Not `disabled`, which would drop the keyboard's focus.
    this.button("back").setAttribute("aria-disabled", !step);
    this.button("again").setAttribute("aria-disabled", !step);
    this.button("next").setAttribute("aria-disabled", this.number === count);
    this.button("next").firstChild.textContent = asks ? "Show" : step ? "Next" : "Start";
  }

  remember() {
    const { step, furthest } = this.progress.kept;
    const steps = this.scene.steps.length;
    if (this.number) this.progress.keep({ step: this.number, furthest: Math.max(furthest, this.number), steps });
    const resume = this.root.querySelector(".resume");
    resume.hidden = step < 2 || step >= steps;
    resume.firstChild.textContent = `Carry on from step ${step}`;
    resume.firstChild.hash = `${this.practising ? "practise" : "step"}-${step}`;
    this.moved();
  }

  /** In practice, a station's answer is kept back until it has been asked for or drawn. */
  isSecret(index) {
    const figure = this.scene.steps[Math.max(this.number - 1, 0)].figure;
    const ahead = this.scene.stations[index].filter((spot) => spot.figure === figure && spot.step >= this.number);
    return this.practising && ahead.some(({ step }) => this.practice.waiting(step).some(({ station }) => station === index));
  }

  /** For when another panel takes the page. */
  leave() {
    this.play(false);
    this.drawing?.abort();
  }
}
