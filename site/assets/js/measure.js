// Checks ruler measurements of the student's own drawing against those that the engine wrote into the page.
"use strict";

function watchMeasurements(form, unit, progress) {
  const boxes = [...form.querySelectorAll("input")];

  /** Writes the verdict beside a box, and returns it: "right", "wrong", or "" with nothing to judge. */
  function judge(box) {
    const error = readNumber(box.value, unit) - Number(box.dataset.value);
    const verdict = Number.isNaN(error) ? "" : within(error, Number(box.dataset.tolerance)) ? "right" : "wrong";
    const output = box.nextElementSibling;
    box.parentNode.className = verdict;
    box.setAttribute("aria-invalid", box.value.trim() !== "" && verdict !== "right");
    output.textContent = {
      right: "✓ Right",
      wrong: `${withUnit(Math.abs(error), unit)} too ${error > 0 ? "long" : "short"}`,
      "": box.value.trim() && `Type a number, in ${unit.name === "in" ? "inches" : unit.name}`,
    }[verdict];
    if (verdict === "wrong" && box.dataset.step) {
      const link = Object.assign(document.createElement("a"), { href: `#step-${box.dataset.step}` });
      link.textContent = `step\u00a0${box.dataset.step}`;
      output.append(": ", link);
    }
    return verdict;
  }

  function summarise() {
    const count = (verdict) => form.querySelectorAll(`td.${verdict}`).length;
    const [right, tried] = [count("right"), count("right") + count("wrong")];
    const left = boxes.length - tried;
    form.querySelector(".summary").textContent = tried
      ? `${right} of ${tried} within tolerance.${left ? ` ${left} not measured.` : ""}`
      : "Nothing has been measured yet.";
  }

  function fill(values) {
    boxes.forEach((box, index) => (box.value = values[index] ?? ""));
    boxes.forEach(judge);
    summarise();
  }

  form.addEventListener("change", ({ target }) => {
    judge(target);
    summarise();
    progress.keep({ measurements: boxes.map((box) => box.value) });
  });
  form.addEventListener("keydown", ({ key, target }) => {
    if (key !== "Enter" || !boxes.includes(target)) return;
    const columns = target.closest("tr").querySelectorAll("input").length;
    target.blur();
    boxes[boxes.indexOf(target) + columns]?.focus();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("reset", () => {
    progress.keep({ measurements: [] });
    fill([]);
  });
  fill(progress.kept.measurements);
}
