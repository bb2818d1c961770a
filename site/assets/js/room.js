// On a phone, shrinks the drawing until a step's instruction shows with it, above the buttons.
"use strict";

class Room {
  constructor(root) {
    this.root = root;
    addEventListener("resize", () => this.fit(this.step));
    document.fonts.ready.then(() => this.fit(this.step));
  }

  /** Whether the words lie under the drawing. */
  get isNarrow() {
    return this.box(".words").top >= this.box(".board").bottom - 1;
  }

  /** The last of the words that must show. */
  get told() {
    return this.box(this.root.matches(".asking") ? ".question" : ".current .instruction");
  }

  /** Whether the page's heading has pushed some of them behind the buttons. */
  get isCutOff() {
    return Boolean(this.step) && this.isNarrow && this.told.bottom > this.box(".controls").top;
  }

  box(selector) {
    return this.root.querySelector(selector).getBoundingClientRect();
  }

  fit(step) {
    this.step = step;
    // Dividers must be seen to come from the other figure. Otherwise it can wait below the words.
    this.root.classList.toggle("carrying", carries(step));
    this.root.style.removeProperty("--taken");
    if (!step || !this.isNarrow) return;
    const taken = this.told.bottom - this.box(".board").bottom + this.box(".controls").height;
    this.root.style.setProperty("--taken", `${Math.ceil(taken)}px`);
  }
}
