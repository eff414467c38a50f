// Redraws each [data-live] element when what it follows changes, from its data-url or else from this page.
// Panels hold no inputs, so nothing typed is ever lost; focus and open <details> are carried over.

import { tick } from "./clocks.js";
import { on, persistent, get } from "./events.js";

// Replacing a button between press and release would swallow the click.
let released = Promise.resolve();
addEventListener("pointerdown", () => {
  released = new Promise((resolve) => {
    for (const name of ["pointerup", "pointercancel"]) addEventListener(name, () => setTimeout(resolve), { once: true });
    setTimeout(resolve, 1000);
  });
});

// After a redraw, the second half of a double click would land on the next alert's button, and silence it unseen.
// It is ignored until just after the redraw that the first half caused, which a slow link delays.
let pressed = { until: -Infinity };
addEventListener("click", (event) => {
  if (!event.target.closest("[data-live] [hx-post]")) return;
  const { clientX: x, clientY: y, timeStamp } = event;
  if (Math.hypot(x - pressed.x, y - pressed.y) < 8 && timeStamp < pressed.until) event.stopPropagation();
  else pressed = { x, y, until: timeStamp + 1200, panel: event.target.closest("[data-live]") };
}, true);

async function fetchPanel(panel, ...options) {
  const html = await (await get(panel.dataset.url ?? location.href, ...options)).text();
  if (panel.dataset.url) return html;
  return new DOMParser().parseFromString(html, "text/html").getElementById(panel.id).innerHTML;
}

function redraw(panel, html) {
  const focused = panel.contains(document.activeElement) && document.activeElement.id;
  const chosen = [...panel.querySelectorAll("details[id][data-chosen]")];
  panel.innerHTML = html;
  for (const { id, open } of chosen) {
    const details = document.getElementById(id);
    if (!details) continue;
    details.open = open;
    details.dataset.chosen = "";
  }
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  htmx.process(panel);
  tick();
  if (pressed.panel === panel) pressed = { ...pressed, until: Math.max(pressed.until, performance.now() + 400), panel: null };
}

document.addEventListener("click", ({ target }) => target.closest("summary")?.parentElement.setAttribute("data-chosen", ""));

// A hidden tab is redrawn when it is shown, and meanwhile now and then, so that it can be read if the link is lost.
// The server fits those in when it can. They go one at a time, which leaves the browser's connections free.
const HIDDEN_WAIT_MS = 30_000;
const HIDDEN_TIMEOUT_SECONDS = 120;
let hiddenTabs = Promise.resolve();

function whenShown(panel, refresh, load) {
  let changes = 0;
  let stale = false;
  let waiting = false;
  async function meanwhile() {
    waiting = false;
    if (!stale) return;
    const asked = changes;
    try {
      await load(HIDDEN_TIMEOUT_SECONDS, { "X-Hidden-Tab": "true" });
      if (asked === changes) stale = false;
    } catch {
      later();
    }
  }
  function later() {
    if (!waiting) setTimeout(() => (hiddenTabs = hiddenTabs.then(meanwhile)), HIDDEN_WAIT_MS);
    waiting = true;
  }
  on("link-lost", () => (panel.inert = false));
  new MutationObserver(() => {
    if (panel.hidden || !stale) return;
    stale = false;
    panel.inert = true; // it is out of date until the answer comes
    refresh();
  }).observe(panel, { attributeFilter: ["hidden"] });
  return () => {
    changes++;
    stale = panel.hidden;
    (stale ? later : refresh)();
  };
}

for (const panel of document.querySelectorAll("[data-live]")) {
  let shown;
  let latest = 0;
  async function load(...options) {
    const mine = ++latest;
    try {
      const html = await fetchPanel(panel, ...options);
      if (html !== shown) await released;
      if (html === shown || mine !== latest) return;
      redraw(panel, html);
      shown = html;
    } finally {
      if (mine === latest) panel.inert = false;
    }
  }
  let refresh = persistent(load);
  if ("lazy" in panel.dataset) refresh = whenShown(panel, refresh, load);
  const follows = panel.dataset.live;
  on(follows === "saved" ? follows : `${follows}-changed`, refresh);
  if (["watch", "banner"].includes(follows)) on("saved", refresh);
  if (panel.dataset.also) on(`${panel.dataset.also}-changed`, refresh);
  if ("urgent" in panel.dataset) on("watch-woken", refresh);
  if (follows === "case") refresh();
}
