// Lets a student point to the centre of a drawing in which the check could not find it.
"use strict";

const NUDGE = 0.005; // of the picture, for each press of an arrow key

/** `chosen` is given the place, as shares of the picture's width and height from its top left. */
function watchCentre(panel, chosen) {
  const [picture, cross, button] = [".picture", ".cross", "button"].map((name) => panel.querySelector(name));
  let place = null;

  function put(shares) {
    place = shares.map((share) => clamp(share, 0, 1));
    Object.assign(cross.style, { left: `${100 * place[0]}%`, top: `${100 * place[1]}%` });
    cross.hidden = button.disabled = false;
  }

  picture.addEventListener("click", ({ clientX, clientY }) => {
    const { left, top, width, height } = picture.getBoundingClientRect();
    put([(clientX - left) / width, (clientY - top) / height]);
  });
  picture.addEventListener("keydown", (event) => {
    const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (!way) return;
    event.preventDefault();
    put((place ?? [0.5, 0.5]).map((share, axis) => share + NUDGE * way[axis]));
  });
  button.addEventListener("click", () => chosen(place));
}
