"use strict";
// What the reader has set up outlasts a chart that is drawn again.
const reader = { level: 0, scroll: 0, query: "", chosen: null };

// A page that edits passes onChoose, and drags operations itself.
function attachChart(onChoose = null) {
  const [view, plot, details, find] = ["view", "plot", "details", "find"].map(id => document.getElementById(id));
  const deepest = Number(plot.dataset.deepest);
  const operations = [...plot.querySelectorAll(".operation")];
  const shapesOfJob = new Map();
  for (const shape of plot.querySelectorAll("[data-job]:not([data-job='-1'])")) {
    if (!shapesOfJob.has(shape.dataset.job)) shapesOfJob.set(shape.dataset.job, []);
    shapesOfJob.get(shape.dataset.job).push(shape);
  }
  // The lit shapes lie in a layer of their own, so that lighting them does not paint all others again.
  const layer = svg("svg", { id: "lit", height: plot.getAttribute("height"), "aria-hidden": true });
  const sheet = document.createElement("div");
  sheet.id = "sheet";
  plot.before(sheet);
  sheet.append(plot, layer);
  let lit = [];
  let chosen = null;

  function svg(tag, attributes) {
    const element = document.createElementNS(plot.namespaceURI, tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  }

  // An operation's place in per cent of the width, and in pixels from the top.
  function box(operation) {
    const bars = operation.querySelectorAll(".bar, .instant");
    const [first, last] = [bars[0], bars[bars.length - 1]];
    const across = (shape, name) => parseFloat(shape.getAttribute(name) ?? shape.getAttribute(name + "1") ?? 0);
    const lane = Number(plot.dataset.lane);
    return { from: across(first, "x"), to: across(last, "x") + across(last, "width"), top: Number(plot.dataset.axis) + (Number(operation.dataset.lane) + 1) * lane - 40 };
  }

  function light(chain) {
    lit = chain;
    const boxes = lit.map(box);
    layer.replaceChildren(...boxes.flatMap((at, i) => [
      svg("rect", { class: lit[i] === chosen ? "chosen" : "", x: at.from + "%", width: Math.max(at.to - at.from, 0.001) + "%", y: at.top, height: 28 }),
      ...(i === 0 ? [] : [svg("line", { x1: boxes[i - 1].to + "%", y1: boxes[i - 1].top + 14, x2: at.from + "%", y2: at.top + 14 })]),
    ]));
    plot.classList.toggle("dimmed", lit.length > 0);
  }

  const routeOf = job => shapesOfJob.get(job).filter(shape => shape.dataset.step).sort((a, b) => a.dataset.step - b.dataset.step);
  const operationOf = (job, step) => shapesOfJob.get(String(job))?.find(shape => shape.dataset.step === String(step));

  function choose(operation, reveal = true) {
    chosen = operation ?? null;
    reader.chosen = chosen && { name: chosen.dataset.name, step: chosen.dataset.step };
    light(chosen ? routeOf(chosen.dataset.job) : []);
    if (chosen && reveal) {
      const x = box(chosen).from / 100 * plot.clientWidth;
      if (x < view.scrollLeft || x > view.scrollLeft + view.clientWidth - 40) view.scrollLeft = x - view.clientWidth / 3;
    }
    document.getElementById("found").textContent = chosen && !onChoose ? chosen.getAttribute("aria-label").split("\n").slice(0, 3).join("; ") : "";
    onChoose?.(chosen);
  }

  // Keeps the time under the anchor, in pixels from the view's left, where it is.
  function zoom(wanted, anchor = view.clientWidth / 2) {
    const share = (view.scrollLeft + anchor) / plot.clientWidth;
    reader.level = Math.max(0, Math.min(deepest, wanted));
    sheet.style.width = reader.level === 0 ? "" : Math.max(1000, view.clientWidth) * 2 ** reader.level + "px";
    for (let each = 1; each <= deepest; each++) plot.classList.toggle("at" + each, each <= reader.level);
    view.scrollLeft = share * plot.clientWidth - anchor;
    document.getElementById("in").disabled = reader.level === deepest;
    document.getElementById("out").disabled = reader.level === 0;
  }

  document.getElementById("in").onclick = () => zoom(reader.level + 1);
  document.getElementById("out").onclick = () => zoom(reader.level - 1);
  document.getElementById("fit").onclick = () => zoom(0);
  view.onscroll = () => { reader.scroll = view.scrollLeft; };

  // A touchpad sends many small steps for one gesture.
  let turned = 0;
  view.addEventListener("wheel", event => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    turned += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 40 * event.deltaY;
    if (Math.abs(turned) >= 40) {
      zoom(reader.level - Math.sign(turned), event.clientX - view.getBoundingClientRect().left);
      turned = 0;
    }
  }, { passive: false });

  // The order of that very name comes first. Enter goes on to the next one that has the text in its name.
  let turn = 0;
  function search() {
    reader.query = find.value;
    const text = find.value.trim().toLowerCase();
    const firsts = text ? operations.filter(each => each.dataset.step === "1" && each.dataset.name.toLowerCase().includes(text)) : [];
    firsts.sort((a, b) => a.dataset.name.length - b.dataset.name.length || a.dataset.job - b.dataset.job);
    choose(firsts[turn % firsts.length]);
    if (text && firsts.length === 0) document.getElementById("found").textContent = "No order has that in its name.";
  }
  find.oninput = () => { turn = 0; search(); };
  find.onkeydown = event => { if (event.key === "Enter") { turn++; search(); } };

  function neighbour(key) {
    if (!chosen) return operations[0];
    if (key === "ArrowLeft" || key === "ArrowRight") return operations[operations.indexOf(chosen) + (key === "ArrowLeft" ? -1 : 1)] ?? chosen;
    const side = operations.filter(other => Math.sign(other.dataset.lane - chosen.dataset.lane) === (key === "ArrowUp" ? -1 : 1));
    const lane = side.at(key === "ArrowUp" ? -1 : 0)?.dataset.lane;
    const from = box(chosen).from;
    return side.filter(other => other.dataset.lane === lane).map(other => [Math.abs(box(other).from - from), other]).sort((a, b) => a[0] - b[0])[0]?.[1] ?? chosen;
  }

  view.addEventListener("keydown", event => {
    if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key.startsWith("Arrow")) choose(neighbour(event.key));
    else if (event.key === "Escape") choose(null);
    else if (event.key === "+" || event.key === "-") zoom(reader.level + (event.key === "+" ? 1 : -1));
    else return;
    event.preventDefault();
  });

  let marked = [];
  let hovered = null;
  function hover(group) {
    if (group === hovered) return;
    hovered = group;
    marked.forEach(other => other.classList.remove("same"));
    marked = shapesOfJob.get(group?.dataset.job) ?? [];
    marked.forEach(other => other.classList.add("same"));
    details.hidden = !group;
    details.textContent = group ? group.getAttribute("aria-label") : "";
  }

  let pans = false;
  function follow(event) {
    if (pans && event.pointerType === "mouse" && event.buttons === 1) view.scrollLeft -= event.movementX;
    hover(event.target.closest("[data-job]"));
    const below = event.clientY + 18;
    details.style.left = Math.max(0, Math.min(event.clientX + 14, innerWidth - details.offsetWidth - 20)) + "px";
    details.style.top = Math.max(0, below + details.offsetHeight < innerHeight ? below : event.clientY - details.offsetHeight - 10) + "px";
  }

  plot.addEventListener("pointermove", follow);
  plot.addEventListener("pointerdown", event => {
    const operation = event.target.closest(".operation");
    pans = !(operation && onChoose);
    if (operation) choose(operation, false);
    follow(event);
  });
  plot.addEventListener("dblclick", () => choose(null));
  view.addEventListener("mouseleave", () => hover(null));

  const scroll = reader.scroll;
  zoom(reader.level);
  view.scrollLeft = scroll;
  find.value = reader.query;
  const earlier = reader.chosen;
  choose(earlier && operations.find(each => each.dataset.name === earlier.name && each.dataset.step === earlier.step), false);
  return { plot, view, layer, svg, box, light, choose, operationOf, hide: () => hover(null) };
}
