// The page only shows what the server sends, and passes on what the planner does.
const token = new URLSearchParams(location.search).get("token");
const byId = id => document.getElementById(id);
const DRAG_PIXELS = 5;
let state = null;
let chart = null;
let chosen = null;
let queue = Promise.resolve();
let poll = 0;

// Requests go one at a time, so that each answer builds on the one before. Resolves to whether the server agreed.
function ask(method, path, values = {}, body = undefined) {
  queue = queue.then(async () => {
    try {
      const response = await fetch(`/${path}?${new URLSearchParams({ ...values, token, since: state?.revision ?? 0 })}`, { method, body });
      render(await response.json());
      return response.ok;
    } catch (failure) {
      warn("The server does not answer. If you have started it again, open its new address.");
      return false;
    }
  });
  return queue;
}

const act = (path, values, body) => ask("POST", path, values, body);

function warn(text) {
  byId("message").replaceChildren(Object.assign(document.createElement("p"), { className: "alert", textContent: text }));
}

// Replaces a part, and leaves the focus and the open sections as they were.
function replace(id, html) {
  const part = byId(id);
  const focused = part.contains(document.activeElement) ? document.activeElement : null;
  const open = [...part.querySelectorAll("details[open]")].map(section => section.id);
  part.innerHTML = html;
  open.forEach(section => byId(section)?.setAttribute("open", ""));
  const again = focused && (byId(focused.id) ?? [...part.querySelectorAll("[data-key]")].find(menu => menu.dataset.key === focused.dataset.key));
  again?.focus({ preventScroll: true });
}

function render(next) {
  const first = state === null;
  const nowChanged = first || state.now !== next.now || !next.planned;
  state = next;
  Object.entries(state.parts).forEach(([id, html]) => replace(id, html));
  byId("goal-step").hidden = !state.opened;
  byId("changed-label").hidden = byId("now-label").hidden = !state.planned;
  byId("plan-step").hidden = !byId("headline").firstChild;
  byId("download-step").hidden = !byId("command").firstChild;
  byId("editing").hidden = state.solving || !byId("figure").firstChild;
  byId("running").hidden = byId("stop").hidden = !state.solving;
  byId("solve").disabled = !state.readable;
  byId("solve").textContent = state.planned ? "Solve again" : "Solve";
  byId("undo").disabled = !state.undoable;
  byId("progress").textContent = state.progress;
  byId("done").value = state.done;
  byId("goal").value = state.goal;
  if (first) byId("seconds").value = state.seconds;
  if (nowChanged) byId("now").value = state.now;
  if ("figure" in state.parts) chart = state.parts.figure ? attachEditing(attachChart(onChoose)) : null;
  if (state.parts.why && chart) {
    chart.light(byId("why").firstChild.dataset.chain.split(" ").map(link => chart.operationOf(...link.split("/"))));
    byId("why").querySelector("h3").scrollIntoView({ block: "nearest" });
  }
  document.querySelectorAll("a[data-file]").forEach(link => { link.href = `/download?${new URLSearchParams({ token, file: link.dataset.file })}`; });
  clearTimeout(poll);
  if (state.solving) poll = setTimeout(() => ask("GET", "state"), 250);
}

function onChoose(operation) {
  chosen = operation;
  byId("chosen").textContent = operation ? operation.getAttribute("aria-label").split("\n").slice(0, 3).join("; ") : "Drag an operation, or choose one by a click or the arrow keys.";
  byId("editing").querySelectorAll("button").forEach(button => { button.disabled = !operation; });
}

function edit(action, values = {}) {
  if (chosen && !state.solving) act(action, { job: chosen.dataset.job, step: chosen.dataset.step, ...values });
}

const KEYS = { ArrowLeft: ["shift", -1], ArrowRight: ["shift", 1], ArrowUp: ["switch", -1], ArrowDown: ["switch", 1] };

function attachEditing(drawn) {
  const { plot, view, layer, svg, box } = drawn;
  view.addEventListener("keydown", event => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.shiftKey && KEYS[event.key]) edit(KEYS[event.key][0], { by: KEYS[event.key][1] });
    else if (event.key.toLowerCase() === "p") edit("pin");
    else if (event.key.toLowerCase() === "w") edit("why");
    else return;
    event.preventDefault();
  });
  plot.addEventListener("pointerdown", down => {
    if (!down.target.closest(".operation") || down.button !== 0 || state.solving) return;
    const from = box(chosen);
    const ghost = svg("rect", { class: "ghost", width: Math.max(from.to - from.from, 0.001) + "%", height: 28 });
    const dragging = new AbortController();
    const until = { signal: dragging.signal };
    addEventListener("pointermove", event => {
      if (!ghost.isConnected && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < DRAG_PIXELS) return;
      drawn.hide();
      layer.append(ghost);
      ghost.setAttribute("x", from.from + 100 * (event.clientX - down.clientX) / plot.clientWidth + "%");
      ghost.setAttribute("y", from.top + event.clientY - down.clientY);
    }, until);
    const end = event => {
      dragging.abort();
      const frame = plot.getBoundingClientRect();
      if (ghost.isConnected && event.type === "pointerup") {
        edit("drop", {
          lane: Math.floor((event.clientY - frame.top - plot.dataset.axis) / plot.dataset.lane),
          time: (event.clientX - frame.left) / frame.width * plot.dataset.span,
        });
      }
      ghost.remove();
    };
    addEventListener("pointerup", end, until);
    addEventListener("pointercancel", end, until);
  });
  return drawn;
}

async function upload(files, changed) {
  if (files.reduce((bytes, file) => bytes + file.size, 0) > 50 * 2 ** 20) return warn("The files pass the page's limit of 50 MiB together. The command line takes larger ones.");
  for (const file of files) {
    if (!await act("file", { name: file.name, ...(file === files[0] && { first: 1 }) }, file)) return;
  }
  if (files.length > 0) act("open", changed ? { changed: 1 } : {});
}

for (const id of ["open", "changed"]) {
  byId(id).onchange = event => {
    upload([...event.target.files], id === "changed").then(() => { event.target.value = ""; });
  };
}
addEventListener("dragover", event => { event.preventDefault(); document.body.classList.add("dropping"); });
addEventListener("dragleave", () => document.body.classList.remove("dropping"));
// Files that are dropped on a plan are taken for its changed orders, so that a drop never loses the plan.
addEventListener("drop", event => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  upload([...event.dataTransfer.files], state.planned);
});
byId("example").onchange = event => {
  if (event.target.value) act("example", { title: event.target.value });
  event.target.value = "";
};
byId("reading").onchange = event => act("correct", { key: decodeURIComponent(event.target.dataset.key.replaceAll("+", " ")), value: event.target.value });
byId("goal").onchange = event => act("correct", { key: "objective", value: event.target.value });
byId("solve").onclick = () => act("solve", { seconds: byId("seconds").value, now: byId("now").value });
byId("stop").onclick = () => act("stop");
byId("undo").onclick = () => act("undo");
byId("editing").onclick = event => { if (event.target.dataset.act) edit(event.target.dataset.act, { by: event.target.dataset.by ?? 0 }); };
byId("tables").onclick = event => { if (event.target.dataset.why) act("why", { job: event.target.dataset.why }); };
addEventListener("keydown", event => {
  if ((event.ctrlKey || event.metaKey) && event.key === "z" && !event.target.matches("input")) act("undo");
});
// Another tab may have changed the plan meanwhile.
addEventListener("focus", () => ask("GET", "state"));
ask("GET", "state");
