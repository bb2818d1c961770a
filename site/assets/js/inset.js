// The enlarged view of a part that is too small to read, and the box that shows where it lies.
"use strict";

class Inset {
  constructor(panel, board, pens) {
    Object.assign(this, { panel, board, sheet: new Sheet(panel.querySelector(".sheet"), pens) });
  }

  get shown() {
    return !this.panel.hidden;
  }

  /** Start afresh for a step, which may have no detail. */
  show(step) {
    this.detail = step?.detail;
    this.panel.hidden = !this.detail;
    this.panel.parentNode.classList.toggle("detailed", this.shown);
    if (this.detail) this.sheet.begin(step.figure, this.detail);
  }

  draw(shape, age) {
    if (this.detail) this.sheet.draw(shape, age);
  }

  box() {
    if (!this.detail) return;
    const [x, y, width, height] = this.detail.box;
    svgElement("rect", { x, y, width, height, class: "boxed" }, this.board.ink);
  }
}
