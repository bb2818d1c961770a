// An exercise's page: its panels, and the address of each. #step-7, #practise-7, #run, #measure, #answers.
"use strict";

{
  const scene = JSON.parse(document.getElementById("scene").textContent);
  const progress = new Progress(scene.key);
  const panels = [...document.querySelectorAll("[data-panel]")];
  const player = new Player(document.querySelector(".player"), scene, progress, writeAddress);
  const machine = scene.run && new Machine(document.querySelector(".machine"), scene);
  watchMeasurements(document.querySelector(".measure"), scene.unit, progress);

  // These ids serve a browser without scripts. Here they would only make the page jump.
  for (const element of document.querySelectorAll(".step[id], [data-panel][id]")) element.removeAttribute("id");

  let addressTimer;

  /** Not at once, since browsers ration changes of address and a slider makes many. */
  function writeAddress() {
    const { practising, number } = player;
    const address = number ? `#${practising ? "practise" : "step"}-${number}` : practising ? "#practise" : "#draw";
    const before = location.hash;
    clearTimeout(addressTimer);
    addressTimer = setTimeout(() => {
      if (location.hash === before && (number || before)) history.replaceState(null, "", address);
    }, 120);
  }

  function followAddress(event) {
    const [, word, digits] = /^#([a-z]+)(?:-(\d+))?$/.exec(location.hash) ?? [];
    if (word === "main" && event) return;
    const name = panels.some(({ dataset }) => dataset.panel === word) ? word : "draw";
    const tab = word === "practise" ? word : name;
    for (const panel of panels) panel.hidden = panel.dataset.panel !== name;
    for (const link of document.querySelectorAll(".tabs a")) link.setAttribute("aria-current", link.hash === `#${tab}`);
    clearTimeout(addressTimer);
    player.leave();
    machine?.play(name === "run" && !lessMotion.matches);
    if (name !== "draw") return;
    player.practising = tab === "practise";
    player.go(digits ? clamp(Number(digits), 0, scene.steps.length) : player.number);
    // Once the browser has done its own scrolling, and the words have their font.
    document.fonts.ready.then(() => requestAnimationFrame(() => player.room.isCutOff && player.bringIntoView(true)));
  }

  addEventListener("hashchange", followAddress);
  followAddress();
}
