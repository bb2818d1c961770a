// Sends a form without leaving the page. The server answers with a whole page, as it would without scripts.
"use strict";

/** The `ok` of the answer, and its `outcome`: the nodes to show. A failure to connect is an outcome too. */
async function send(address, body, signal) {
  let words = "The server could not be reached. Check the connection, and try again.";
  try {
    const response = await fetch(address, { method: "POST", body, signal });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const outcome = page.getElementById("outcome");
    if (outcome) return { ok: response.ok, outcome: [...outcome.childNodes] };
    words = `The server refused that (${response.status}). Try again.`;
  } catch {
    // The words above say so.
  }
  return { ok: false, outcome: [warning(words)] };
}

function warning(words) {
  return Object.assign(document.createElement("p"), { className: "notice warning", textContent: words });
}
