// Drift on the case page: the latest run (or a chosen one) on the map, its figures, and runs' progress.

import { near } from "../chart/geodesy.js";
import { untilNext } from "../js/clocks.js";
import { get, on } from "../js/events.js";
import "./forms.js";
import "./handles.js";
import { Heat } from "./heat.js";
import "./plan-jobs.js";
import { json } from "./requests.js";
import { fillFigures, TimeBar } from "./time-bar.js";

const PROGRESS_EVERY_MS = 400;
const FRAMES_KEPT = 300;

const panel = document.getElementById("plan");
const bar = document.getElementById("drift-bar");
const wanted = bar.querySelector("[type=checkbox]");
const frames = new Map();
const clock = new TimeBar(bar, { load, moved });
let map, heat, latest, chosen, shown, searched;
let framing = false;

const articles = () => [...panel.querySelectorAll("[data-run]")];
const rounded = (value) => value.toFixed(value < 100 ? 1 : 0);

/** The cloud's mean position and size at any time of the run. */
function trackAt(track, time) {
  const index = Math.max(track.findIndex((each) => Date.parse(each.time) >= time), 1);
  const [a, b] = track.slice(index - 1, index + 1);
  const share = (time - Date.parse(a.time)) / (Date.parse(b.time) - Date.parse(a.time));
  const blend = (from, to) => from + share * (to - from);
  return {
    latitude: blend(a.latitude, b.latitude),
    longitude: blend(a.longitude, near(b.longitude, a.longitude)),
    radius_50_nm: blend(a.radius_50_nm, b.radius_50_nm),
  };
}

function moved() {
  if (!shown) return;
  const { track } = shown.run;
  heat.slide(trackAt(track, shown.time), trackAt(track, clock.time));
  bar.setAttribute("aria-busy", shown.time !== clock.time);
}

async function load() {
  const url = chosen;
  if (!map || !url) return;
  if (shown && shown.url !== url) clear(); // one run's picture must never stand under another's name
  const run = shown?.run ?? (await json(url));
  clock.span(run.starts_at, run.ends_at);
  const { time, iso } = clock;
  const key = `${url} ${iso} ${searched}`;
  const frame = frames.get(key) ?? (await json(`${url}cloud/`, { time: iso }));
  frames.set(key, frame);
  if (frames.size > FRAMES_KEPT) frames.delete(frames.keys().next().value);
  if (wanted.checked) await heat.show(frame);
  else heat.hide();
  shown = { url, run, frame, time, iso };
  const { south, west, north, east } = frame.heat;
  const extent = { type: "LineString", coordinates: [[west, south], [(west + east) / 2, south], [east, north]] };
  // Unseen: it lets "Frame everything" take the cloud in.
  map.show("drift", { features: wanted.checked ? [{ geometry: extent, properties: { role: "extent" } }] : [] });
  if (framing) map.fit(["drift"]);
  framing = false;
  moved();
  writeFigures();
}

function clear() {
  shown = null;
  heat.hide();
  fillFigures(bar, {});
  writeFigures();
}

function writeFigures() {
  for (const article of articles()) {
    const isShown = article.dataset.run === shown?.url;
    article.querySelector(".cloud-figures").hidden = !isShown;
    article.toggleAttribute("data-shown", isShown);
    for (const link of article.querySelectorAll("[data-export]")) link.search = isShown ? `time=${shown.iso}` : "";
    if (!isShown) continue;
    const { frame } = shown;
    const stranded = 100 * frame.stranded_fraction;
    const figures = {
      name: article.querySelector("b").textContent,
      time: frame.time_text,
      position: frame.position_text,
      radius: rounded(frame.radius_50_nm),
      area50: rounded(frame.contours[0].area_nm2),
      area90: rounded(frame.contours[1].area_nm2),
      stranded: stranded > 0 && stranded < 1 ? "<1" : stranded.toFixed(0),
    };
    for (const root of [article, bar]) fillFigures(root, figures);
    clock.slider.setAttribute("aria-valuetext", frame.time_text);
  }
}

function panelRedrawn() {
  const urls = articles().map((article) => article.dataset.run);
  if (urls[0] !== latest || !urls.includes(chosen)) {
    chosen = latest = urls[0];
    clock.refresh();
  }
  const lowered = panel.querySelector("[data-searched]")?.dataset.searched;
  if (lowered !== searched) {
    searched = lowered;
    clock.refresh();
  }
  writeFigures();
}

async function followProgress() {
  for (const meter of panel.querySelectorAll("[data-progress]")) {
    const { progress } = await get(meter.dataset.progress).then((answer) => answer.json()).catch(() => ({}));
    if (progress) meter.value = progress;
  }
  setTimeout(followProgress, untilNext(PROGRESS_EVERY_MS));
}

panel.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-show-run]")) return;
  chosen = target.closest("[data-run]").dataset.run;
  framing = wanted.checked = true;
  clock.refresh();
});
// An area lies where the cloud will be while it is searched, so the two are shown at that time.
panel.addEventListener("click", ({ target }) => {
  const opening = target.closest(".assignment:not([open])");
  const area = target.matches("[data-frame-plan]") ? target.closest(".plan").querySelector("[data-middle]") : opening;
  if (area?.dataset.middle && shown) clock.goTo(Math.round(Date.parse(area.dataset.middle) / 60_000) * 60_000);
});
wanted.addEventListener("change", clock.refresh);
new MutationObserver(panelRedrawn).observe(panel, { childList: true });
new MutationObserver(clock.refresh).observe(document.documentElement, { attributeFilter: ["data-theme"] });
on("map-ready", (ready) => {
  map = ready;
  heat = new Heat(map.leaflet);
  clock.refresh();
});
panelRedrawn();
followProgress();
