// Fingers, mouse and wheel on a sheet: tap, swipe, drag to pan, pinch to zoom.
"use strict";

const SWIPE = 48; // pixels

/** -1 or 1 for a stroke that asks for the step before or after; otherwise 0. */
function swipeOf(from, to) {
  const [across, down] = [to[0] - from[0], to[1] - from[1]];
  return Math.abs(across) > SWIPE && Math.abs(across) > 1.5 * Math.abs(down) ? -Math.sign(across) : 0;
}

/** For words, where a mouse must stay free to select them. */
function watchSwipes(element, swipe) {
  let from = null;
  element.addEventListener("pointerdown", (event) => {
    from = event.pointerType === "touch" && !event.target.closest("input, .scrolls") ? pointerAt(event) : null;
  });
  element.addEventListener("pointerup", (event) => {
    const way = from && swipeOf(from, pointerAt(event));
    if (way) swipe(way);
  });
}

/** `tap` and `hover` are given a point of the drawing and the event; `hover` is given null on leaving. */
function watchSheet(sheet, { tap, hover, swipe }) {
  const { svg } = sheet;
  const pointers = new Map();
  let from = null; // null once the gesture has become a pan or a pinch

  svg.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    svg.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pointerAt(event));
    from = pointers.size === 1 ? pointerAt(event) : null;
  });

  svg.addEventListener("pointermove", (event) => {
    const [before, now] = [pointers.get(event.pointerId), pointerAt(event)];
    if (!before) return hover(sheet.fromScreen(now), event);
    pointers.set(event.pointerId, now);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const spread = (distance(now, other) + 1) / (distance(before, other) + 1);
      sheet.zoom(spread, sheet.fromScreen(between(now, other, 0.5)));
    }
    if (!sheet.zoomed) return;
    sheet.pan((now[0] - before[0]) / pointers.size, (now[1] - before[1]) / pointers.size);
    if (from && distance(from, now) > 8) from = null;
  });

  svg.addEventListener("pointerup", (event) => {
    const to = pointerAt(event);
    if (!pointers.delete(event.pointerId) || !from) return;
    if (distance(from, to) <= 8) tap(sheet.fromScreen(to), event);
    else if (swipeOf(from, to)) swipe(swipeOf(from, to));
  });

  svg.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  svg.addEventListener("pointerleave", (event) => hover(null, event));

  // The wheel scrolls the page until the reader has shown that they mean to zoom.
  const wheel = (event) => {
    if (!event.ctrlKey && !event.metaKey && !sheet.zoomed) return;
    event.preventDefault();
    sheet.zoom(Math.exp(-clamp(event.deltaY, -40, 40) / 150), sheet.fromScreen(pointerAt(event)));
  };
  svg.addEventListener("wheel", wheel, { passive: false });
}
