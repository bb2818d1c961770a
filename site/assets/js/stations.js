// Lights one station in each figure and in the table at once.
"use strict";

class Stations {
  constructor(scene, sheets, table) {
    Object.assign(this, { records: scene.stations, sheets, table });
    this.chosen = null; // by a touch, and it stays
    this.pointed = null; // by the mouse or the dividers, in passing
    this.secret = () => false; // whether practice is keeping a station's answer back
    this.buttons = [...table.querySelectorAll("button")];
    this.watchTable();
  }

  watchTable() {
    const indexOf = (event) => {
      const column = event.target.closest("td, th")?.cellIndex;
      return column ? column - 1 : null;
    };
    this.table.addEventListener("click", (event) => this.toggle(indexOf(event)));
    this.table.addEventListener("pointermove", (event) => event.pointerType === "mouse" && this.point(indexOf(event)));
    this.table.addEventListener("pointerleave", () => this.point(null));
    this.table.addEventListener("keydown", (event) => {
      const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!way) return;
      event.preventDefault();
      const index = clamp(indexOf(event) + way, 0, this.buttons.length - 1);
      this.choose(index);
      this.buttons[index].focus();
    });
  }

  /** The station whose line, or point, is within a finger's width of a point of a sheet. */
  near(sheet, point) {
    let [best, least] = [null, 24 / sheet.pixels()];
    for (const index of point ? this.records.keys() : []) {
      for (const { at, foot, top } of this.spots(index, sheet)) {
        // The last term parts the two stations of a sudden drop, which share a line.
        const gap = top ? distanceToLine(point, foot, top) + distance(point, at) / 1000 : distance(point, at);
        if (gap < least) [best, least] = [index, gap];
      }
    }
    return best;
  }

  toggle(index) {
    this.choose(index === this.chosen ? null : index);
  }

  choose(index) {
    [this.chosen, this.pointed] = [index, null];
    this.light();
  }

  point(index) {
    if (index === this.pointed) return;
    this.pointed = index;
    this.light();
  }

  /** A station's points in the figure that a sheet shows. */
  spots(index, sheet) {
    return this.records[index]?.filter(({ figure }) => figure === sheet.figure) ?? [];
  }

  light() {
    const lit = this.pointed ?? this.chosen;
    for (const sheet of this.sheets) {
      sheet.marks.replaceChildren();
      for (const spot of this.spots(lit, sheet)) {
        const secret = sheet === this.sheets[0] && this.secret(lit);
        if (secret && !spot.top) continue;
        const at = secret ? spot.foot : spot.at;
        svgElement("path", { d: `M${at}h0`, class: "halo" }, sheet.marks);
        if (spot.top) svgElement("path", { d: through([spot.foot, at]), class: "ordinate" }, sheet.marks);
        svgElement("path", { d: `M${at}h0`, class: "spot" }, sheet.marks);
      }
    }
    for (const cell of this.table.querySelectorAll("td, th[scope=col]")) {
      const index = cell.cellIndex - 1;
      cell.classList.toggle("lit", index === lit);
      cell.classList.toggle("secret", cell.parentNode.matches(".found") && this.secret(index));
    }
    for (const [index, button] of this.buttons.entries()) {
      button.setAttribute("aria-pressed", index === this.chosen);
      button.tabIndex = index === (this.chosen ?? 0) ? 0 : -1;
    }
    if (lit !== null && (this.pointed === null || !this.table.matches(":hover"))) this.scrollTo(lit);
  }

  /** Sideways only: scrollIntoView would move the page too. */
  scrollTo(index) {
    const [cell, heading] = [this.buttons[index].parentNode, this.table.querySelector("th")];
    const least = cell.offsetLeft + cell.offsetWidth - this.table.clientWidth;
    const most = cell.offsetLeft - heading.offsetWidth;
    if (this.table.scrollLeft < least || this.table.scrollLeft > most) this.table.scrollLeft = (least + most) / 2;
  }
}
