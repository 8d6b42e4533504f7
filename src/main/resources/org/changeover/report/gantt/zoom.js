"use strict";
const view = document.getElementById("view");
const plot = document.getElementById("plot");
const details = document.getElementById("details");
const deepest = Number(plot.dataset.deepest);
let level = 0;

// Keeps the time under the anchor, in pixels from the view's left, where it is.
function zoom(wanted, anchor = view.clientWidth / 2) {
  const share = (view.scrollLeft + anchor) / plot.clientWidth;
  level = Math.max(0, Math.min(deepest, wanted));
  plot.style.width = level === 0 ? "" : Math.max(1000, view.clientWidth) * 2 ** level + "px";
  for (let each = 1; each <= deepest; each++) plot.classList.toggle("at" + each, each <= level);
  view.scrollLeft = share * plot.clientWidth - anchor;
  document.getElementById("in").disabled = level === deepest;
  document.getElementById("out").disabled = level === 0;
}

document.getElementById("in").onclick = () => zoom(level + 1);
document.getElementById("out").onclick = () => zoom(level - 1);
document.getElementById("fit").onclick = () => zoom(0);

// A touchpad sends many small steps for one gesture.
let turned = 0;
view.addEventListener("wheel", event => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  turned += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 40 * event.deltaY;
  if (Math.abs(turned) >= 40) {
    zoom(level - Math.sign(turned), event.clientX - view.getBoundingClientRect().left);
    turned = 0;
  }
}, { passive: false });

let marked = [];
let hovered = null;
function hover(group) {
  if (group === hovered) return;
  hovered = group;
  marked.forEach(other => other.classList.remove("same"));
  marked = group && group.dataset.job >= 0 ? plot.querySelectorAll(`[data-job="${group.dataset.job}"]`) : [];
  marked.forEach(other => other.classList.add("same"));
  details.hidden = !group;
  details.textContent = group ? group.getAttribute("aria-label") : "";
}

function follow(event) {
  if (event.pointerType === "mouse" && event.buttons === 1) view.scrollLeft -= event.movementX;
  hover(event.target.closest("[aria-label]"));
  const below = event.clientY + 18;
  details.style.left = Math.max(0, Math.min(event.clientX + 14, innerWidth - details.offsetWidth - 20)) + "px";
  details.style.top = Math.max(0, below + details.offsetHeight < innerHeight ? below : event.clientY - details.offsetHeight - 10) + "px";
}

plot.addEventListener("pointermove", follow);
plot.addEventListener("pointerdown", follow);
view.addEventListener("mouseleave", () => hover(null));
zoom(0);
