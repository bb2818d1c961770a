// The gallery: its filters, and how far the student has got with each exercise.
"use strict";

for (const card of document.querySelectorAll(".card")) {
  const parts = card.dataset.keys.split(" ").map((key) => new Progress(key).kept);
  const share = parts.reduce((sum, { furthest, steps }) => sum + (steps && furthest / steps), 0) / parts.length;
  const done = card.querySelector(".done");
  done.hidden = !share;
  done.textContent = share < 1 ? `${Math.floor(100 * share)}% seen` : "✓ Finished";
}

const filters = document.querySelector(".filters");

function filterCards() {
  const wanted = [...new FormData(filters)].filter(([, value]) => value);
  const cards = [...document.querySelectorAll(".card")];
  for (const card of cards) card.hidden = wanted.some(([name, value]) => card.dataset[name] !== value);
  for (const group of document.querySelectorAll(".topic, .family")) group.hidden = !group.querySelector(".card:not([hidden])");
  const count = cards.filter((card) => !card.hidden).length;
  const found = count ? `${count} of ${cards.length} exercises` : "No exercise matches all of those choices.";
  filters.querySelector("[role=status]").textContent = wanted.length ? found : "";
}

if (filters) {
  filters.addEventListener("change", filterCards);
  addEventListener("pageshow", filterCards); // going back restores the choices
}
