// Hides the boxes of the correcting form that do not apply. The server judges in the same way, and ignores them.
"use strict";

/** Whether each box that an element depends on is itself needed, and has one of the values named. */
function isNeeded(element, form) {
  const holder = element?.closest("[data-needs]");
  if (!holder) return true;
  const met = Object.entries(JSON.parse(holder.dataset.needs)).every(([name, values]) => {
    const named = (scope) => [...(scope?.querySelectorAll(`[name="${CSS.escape(name)}"]`) ?? [])];
    const inRow = named(holder.closest(".repeated"));
    const text = (box) => (box.type === "checkbox" && !box.checked ? "" : box.value.trim());
    return (inRow.length ? inRow : named(form)).some((box) => values.includes(text(box)) && isNeeded(box, form));
  });
  return met && isNeeded(holder.parentElement, form);
}

for (const form of document.querySelectorAll(".draft")) {
  const tidy = () => {
    for (const holder of form.querySelectorAll("[data-needs]")) holder.classList.toggle("idle", !isNeeded(holder, form));
  };
  form.addEventListener("input", tidy);
  addEventListener("pageshow", tidy); // going back restores the choices
}
