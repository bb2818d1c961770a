// A page on disk cannot write beside itself, so the changes leave as a download. Until `mark` has taken them,
// the browser remembers them.
const form = document.querySelector("form");
const key = `construct-marks:${form.dataset.class}`;
const boxes = [...form.querySelectorAll("input, textarea")];
const named = (box) => `${box.localName}:${box.closest("figure").dataset.id}`;

try {
  const typed = JSON.parse(localStorage.getItem(key)) ?? {};
  // What `mark` has taken since is newer.
  for (const box of boxes) if (typed[named(box)]?.was === box.defaultValue) box.value = typed[named(box)].now;
} catch {}

function remember() {
  const edited = boxes.filter((box) => box.value !== box.defaultValue);
  const typed = edited.map((box) => [named(box), { was: box.defaultValue, now: box.value }]);
  try {
    localStorage.setItem(key, JSON.stringify(Object.fromEntries(typed)));
  } catch {}
}
remember();
form.addEventListener("input", remember);

// The apostrophe stops a spreadsheet from running the cell as a formula.
const cell = (text) => `"${(/^\s*[=+\-@]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const rows = [...form.querySelectorAll("figure")].map((card) => {
    const [mark, comment] = [...card.querySelectorAll("input, textarea")].map((box) => box.value.trim());
    return [card.dataset.id, card.dataset.name, mark, comment, mark && card.dataset.computed];
  });
  const lines = [["id", "name", "mark", "comment", "computed"], ...rows].map((row) => row.map(cell).join(",") + "\r\n");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" }));
  link.download = "overrides.csv";
  link.click();
  form.querySelector("[role=status]").textContent =
    "Not in the gradebook yet. Move the downloaded overrides.csv into this page's folder, or give it with " +
    "--overrides, and run construct mark again.";
});
