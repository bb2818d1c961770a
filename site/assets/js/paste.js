// The pasting pages: the example, and a preview that follows the form as it is corrected.
"use strict";

document.querySelector("[data-do=example]")?.addEventListener("click", () => {
  const box = document.querySelector("textarea");
  box.value = box.placeholder;
  box.focus();
});

function watchDraft(form) {
  const preview = document.getElementById("outcome");
  const status = document.querySelector(".preview [role=status]");
  let timer, request;

  function refresh(delay) {
    clearTimeout(timer);
    request?.abort();
    const { signal } = (request = new AbortController());
    // Until the answer comes, its links would lead to the exercise as it was.
    preview.inert = true;
    timer = setTimeout(async () => {
      const { outcome } = await send("paste", new URLSearchParams(new FormData(form)), signal);
      if (signal.aborted) return;
      preview.replaceChildren(...outcome);
      preview.inert = false;
      status.textContent = preview.querySelector("figure") ? "The preview is up to date." : preview.textContent;
    }, delay);
  }

  form.addEventListener("input", () => refresh(350));
  form.addEventListener("submit", (event) => {
    if (event.submitter?.name === "action") return; // adding or removing a row takes a new page
    event.preventDefault();
    refresh(0);
    document.getElementById("preview").scrollIntoView({ block: "nearest" });
  });
  // Going back restores what was typed, but not the preview that went with it.
  addEventListener("pageshow", () => {
    if (performance.getEntriesByType("navigation")[0]?.type === "back_forward") refresh(0);
  });
}

document.querySelectorAll(".draft").forEach(watchDraft);
