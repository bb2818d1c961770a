// A sheet of paper: shapes in their pens, lettering, and a view that can be zoomed and panned.
"use strict";

const LETTER_SIZE = 3.6; // mm of paper, as the engine spaced the lettering
const MOST_ZOOM = 12;

class Sheet {
  constructor(svg, pens) {
    this.svg = svg;
    this.pens = pens;
    this.ink = svgElement("g", { class: "ink" }, svg);
    this.marks = svgElement("g", { class: "marks" }, svg);
    this.lettering = svgElement("g", { class: "lettering" }, svg);
    this.attempts = svgElement("g", { class: "attempts" }, svg);
    this.home = this.view = [0, 0, 100, 100];
    this.letterSize = LETTER_SIZE;
    new ResizeObserver(() => this.look(this.view)).observe(svg);
  }

  /** Start a new picture, and letter it. Unless it `glides` there, the view jumps to the picture's window. */
  begin(figure, { window, letterSize = LETTER_SIZE, labels = [], leaders = [] }, glides = false) {
    for (const group of [this.ink, this.lettering, this.attempts]) group.replaceChildren();
    this.letterSize = letterSize;
    for (const { points, colour, head } of leaders) {
      const paint = head ? { fill: colour } : { stroke: colour };
      svgElement("path", { d: through(points), ...paint }, this.lettering);
    }
    for (const { text, at, colour, fresh } of labels) {
      const place = { x: at[0], y: at[1], dy: "0.35em", fill: colour, class: fresh ? "fresh" : "" };
      svgElement("text", place, this.lettering).textContent = text;
    }
    const same = figure === this.figure;
    // Whoever has zoomed in to follow the work stays there while the frame does.
    const stays = same && String(window) === String(this.home);
    this.figure = figure;
    this.home = window;
    if (stays && this.zoomed) return Promise.resolve(this.look(this.view));
    return this.glide(window, same && glides && !stays ? 450 : 0);
  }

  /** Add one shape in the pen for its age: "new", "earlier" or "finished". */
  draw(shape, age, parent = this.ink) {
    const role = this.pens[shape.role];
    const pen = role[age];
    const group = svgElement("g", { class: age, "data-layer": role.layer, "data-role": shape.role }, parent);
    const line = svgElement("path", { d: pathOf(shape), stroke: pen.colour }, group);
    const paper = (length) => `calc(var(--mm) * ${length})`;
    line.style.strokeWidth = paper(shape.at ? role.dot + (age === "new" ? 0.4 : 0.1) : pen.width);
    if (pen.dashes.length && !shape.at) line.style.strokeDasharray = pen.dashes.map(paper).join(", ");
    if (pen.fill && shape.closed) setAttributes(line, { fill: pen.fill, "fill-opacity": pen.opacity });
    if (shape.arrows) {
      const length = ((2.2 + 3 * pen.width) * this.letterSize) / LETTER_SIZE;
      svgElement("path", { d: arrowheads(shape, length), fill: pen.colour }, group);
    }
    return group;
  }

  /** Screen pixels to one unit of the drawing. */
  pixels(view = this.view) {
    const { width, height } = this.svg.getBoundingClientRect();
    return Math.min(width / view[2], height / view[3]) || 1;
  }

  /** Pens and letters keep a readable size on a phone, and do not swell as the view closes in. */
  look(view) {
    this.view = view;
    this.svg.setAttribute("viewBox", view.join(" "));
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const pixels = this.pixels();
    const paper = (this.pixels(this.home) * this.letterSize) / LETTER_SIZE;
    this.svg.style.setProperty("--mm", `${clamp(paper, 0.22 * rem, 0.3 * rem) / pixels}px`);
    const letters = clamp((0.95 * rem) / pixels, 0.4 * this.letterSize, this.letterSize);
    this.lettering.setAttribute("font-size", letters);
    this.svg.classList.toggle("zoomed", this.zoomed);
  }

  glide(view, milliseconds) {
    this.gliding?.abort();
    this.gliding = new AbortController();
    this.zoomed = false;
    const from = this.view;
    return tween(milliseconds, (share) => this.look(between(from, view, share)), this.gliding.signal);
  }

  fit() {
    return this.glide(this.home, 200);
  }

  zoom(factor, about = null) {
    const [x, y, width, height] = this.view;
    const [aboutX, aboutY] = about ?? [x + width / 2, y + height / 2];
    const shrink = clamp(width / factor, this.home[2] / MOST_ZOOM, this.home[2]) / width;
    this.gliding?.abort();
    this.zoomed = width * shrink < 0.999 * this.home[2];
    const closer = [aboutX + (x - aboutX) * shrink, aboutY + (y - aboutY) * shrink, width * shrink, height * shrink];
    this.look(this.zoomed ? closer : this.home);
  }

  /** By screen pixels, but never so far that the drawing is lost. */
  pan(across, down) {
    const [x, y, width, height] = this.view;
    const [left, top, wide, high] = this.home;
    const pixels = this.pixels();
    this.look([
      clamp(x - across / pixels, left - width / 2, left + wide - width / 2),
      clamp(y - down / pixels, top - height / 2, top + high - height / 2),
      width,
      height,
    ]);
  }

  toScreen([x, y]) {
    const point = new DOMPoint(x, y).matrixTransform(this.svg.getScreenCTM());
    return [point.x, point.y];
  }

  fromScreen([x, y]) {
    const point = new DOMPoint(x, y).matrixTransform(this.svg.getScreenCTM().inverse());
    return [point.x, point.y];
  }

  /** A figure as a result, with no construction. */
  showOverview(scene, figure) {
    const { overview } = scene.figures[figure];
    this.begin(figure, overview);
    for (const shape of overview.shapes) this.draw(shape, "finished");
  }
}
