// Redraws what goes out of date with no new log entry: sortie warnings, the ranking, cover and registers.

import { utcNow } from "../js/clocks.js";
import { emit, on } from "../js/events.js";

const MINUTE = 60_000;
const onCase = "case" in document.body.dataset;
const redraw = () => emit(onCase ? "case-changed" : "watch-changed");
const rankingShows = () => document.getElementById("ranking")?.offsetParent;
let drawnAt = utcNow();
let unitsChanged = false;

function check() {
  const now = utcNow();
  const due = [...document.querySelectorAll("[data-redraw-at]")].some((time) => Date.parse(time.dataset.redrawAt) <= now);
  const stale = unitsChanged || now - drawnAt > MINUTE;
  if (due || (stale && !onCase)) redraw();
  else if (stale && rankingShows()) emit("ranking-changed");
}

on("pulse", check);
for (const name of onCase ? ["case-changed", "ranking-changed"] : ["watch-changed"]) {
  on(name, () => {
    drawnAt = utcNow();
    unitsChanged = false;
  });
}
if (onCase) on("units-changed", () => (unitsChanged = true));
// The pulse follows units alone, so the map would miss a change to another register.
else on("saved", redraw);
