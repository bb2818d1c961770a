// Numbers as people type and read them.
"use strict";

/** A typed length or angle: "12.5", "12,5 mm", "1 1/4". NaN for anything else, and for another unit. */
function readNumber(typed, unit) {
  const spellings = { in: ["inches", "inch", "in", '"'], "°": ["degrees", "deg", "°"] }[unit.name] ?? [unit.name];
  let text = typed.replace(/[¼-¾⅐-⅞]/, " $&").normalize("NFKC").replace("⁄", "/").trim().toLowerCase();
  const ending = spellings.find((spelling) => text.endsWith(spelling));
  if (ending) text = text.slice(0, -ending.length).trim();
  const fraction = /^(?:(\d+)[\s-]+)?(\d+)\/([1-9]\d*)$/.exec(text);
  if (fraction) return Number(fraction[1] ?? 0) + fraction[2] / fraction[3];
  return /^\+?(\d+[.,]?\d*|[.,]\d+)$/.test(text) ? Number(text.replace(",", ".")) : NaN;
}

/** As finely as a rule can read it, or finer if that would show nothing. */
function withUnit(value, unit) {
  const fine = value !== 0 && Math.abs(value) < 10 ** -unit.places;
  return `${Number(value.toFixed(unit.places + fine))}${unit.name === "°" ? "" : "\u00a0"}${unit.name}`;
}

function within(error, tolerance) {
  return Math.abs(error) <= tolerance * (1 + 1e-9);
}

function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}
