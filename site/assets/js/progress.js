// What a student has done on one exercise, kept in the browser.
"use strict";

class Progress {
  constructor(key) {
    this.key = `construct:${key}`;
    this.kept = { step: 0, furthest: 0, steps: 0, answers: {}, measurements: [] };
    try {
      const stored = JSON.parse(localStorage.getItem(this.key)) ?? {};
      for (const [name, blank] of Object.entries(this.kept)) {
        if (stored[name]?.constructor === blank.constructor) this.kept[name] = stored[name];
      }
    } catch {
      // With storage refused or damaged, progress lasts as long as the page.
    }
  }

  keep(changes) {
    Object.assign(this.kept, changes);
    try {
      localStorage.setItem(this.key, JSON.stringify(this.kept));
    } catch {
      // As above.
    }
  }
}
