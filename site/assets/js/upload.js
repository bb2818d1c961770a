// Sends a drawing as soon as it is chosen, and shows the report under the form.
"use strict";

{
  const form = document.querySelector(".upload");
  const [outcome, status, again] = ["#outcome", ".sending", ".send"].map((name) => document.querySelector(name));
  const limit = Number(form.dataset.limit);
  let file, request;

  /** `centre` is the place that the student has touched, if they were asked to. */
  async function check(centre = null) {
    request?.abort();
    const { signal } = (request = new AbortController());
    const body = new FormData(form);
    body.set("drawing", file);
    if (centre) body.set("centre_at", centre.map((share) => share.toFixed(4)));
    again.hidden = true;
    outcome.replaceChildren();
    status.textContent = `Checking ${file.name}…`;
    const tooLarge = warning(`That file is past the limit of ${limit / 2 ** 20} MB. Send a smaller one.`);
    const answer = file.size > limit ? { outcome: [tooLarge] } : await send("check", body, signal);
    if (signal.aborted) return;
    status.textContent = "";
    again.hidden = Boolean(answer.ok);
    outcome.replaceChildren(...answer.outcome);
    for (const panel of outcome.querySelectorAll(".centring")) watchCentre(panel, check);
    // Until its pictures have their sizes, the page may be too short to scroll.
    await Promise.allSettled([...outcome.querySelectorAll("img")].map((picture) => picture.decode()));
    outcome.focus({ preventScroll: true });
    outcome.scrollIntoView({ block: answer.ok ? "start" : "nearest" });
  }

  again.hidden = true;
  again.textContent = "Check the same file again";
  form.addEventListener("change", ({ target }) => {
    if (!target.files?.length) return void (again.hidden = !file);
    [file] = target.files;
    target.value = ""; // so that a new photo with the same name counts as a change
    check();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (file) check();
  });
}
