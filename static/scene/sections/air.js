// What every aircraft is to know, and the ACO's list of them.

import { formatPosition } from "../../chart/geodesy.js";
import { aircraft, airPlan, keyOf, MINUTE, places, ticked } from "../air.js";
import { card, fact, offerUnits, redraw, wordFor } from "../cards.js";
import { byId, callAttention, dayAndTime, element, fill, reveal, write } from "../dom.js";
import { extend, formOf } from "../forms.js";
import { report } from "../outbox.js";
import { holds } from "../roster.js";
import { conflicts, levelsOf } from "../separation.js";
import { now, onChange, state } from "../state.js";

const CALL_MIN = 30;
const words = byId("air").dataset;
const RULES = { ft: Number(words.separationFt), roundingNm: Number(words.roundingNm) };
const REPORTS = ["air_entry", "air_call", "air_exit"];
let told = null;

const isOwn = ({ id }) => id === state.picture.parts.sortie.id;
const feet = (value) => (value === undefined || value === null ? "" : fill(words.feet, { n: value }));
const minutesLeft = ({ leaves }) => Math.floor((leaves - now()) / MINUTE);
const callIsDue = (flight) => flight.leaves - now() <= CALL_MIN * MINUTE && !flight.called;
export const nameOf = ({ kind, name }) => `${wordFor("air_point", "kind", kind) ?? wordFor("air_zone", "kind", kind)} ${name ?? ""}`.trim();

function countdown(flight) {
  if (!flight.leaves) return "";
  const values = { n: Math.abs(minutesLeft(flight)), time: dayAndTime(flight.leaves) };
  return fill(minutesLeft(flight) < 0 ? words.over : words.remaining, values) + (flight.called ? ` · ${words.called}` : "");
}

/** The ACO has them all, the OSC those of separation, and an aircraft those about itself. */
function warnings(flights) {
  const [concerns, common] = [(flight) => holds("aco") || holds("osc") || isOwn(flight), airPlan().qnh_hpa];
  const pairs = conflicts(flights, now(), RULES).filter((pair) => pair.some(concerns));
  const watched = flights.filter((flight) => holds("aco") || isOwn(flight));
  return [
    ...pairs.map(([a, b]) => fill(levelsOf(a).length && levelsOf(b).length ? words.shared : words.unknown, { first: a.name, second: b.name })),
    ...watched.filter(({ planned }) => planned !== undefined).map((flight) => fill(words.twoLevels, flight)),
    ...watched.filter(({ qnh }) => Math.abs(qnh - common) >= 1).map((flight) => fill(words.otherQnh, { ...flight, common })),
    ...watched.filter(callIsDue).map((flight) => fill(words.callDue, flight)),
    ...watched.filter(({ leaves }) => leaves <= now()).map((flight) => fill(words.spent, flight)),
  ];
}

function row(flight) {
  const facts = [
    ...fact(words.assigned, feet(flight.assigned) || words.none),
    ...fact(words.planned, feet(flight.planned)),
    ...fact(words.reported, feet(flight.reported)),
    ...fact(words.endurance, flight.status === "left" ? "" : countdown(flight) || words.notKnown),
    ...fact(words.area, flight.area && (flight.area.name ?? byId("osc").dataset.adjusted)),
  ];
  const body = [element("dl", "", ...facts), element("p", "muted", flight.report ?? "")];
  return card(flight, words[flight.status], body, ["altitude", ...REPORTS]);
}

function procedure() {
  const [{ qnh_hpa: _shownAbove, ...plan }, fields] = [airPlan(), formOf("air_plan").elements];
  const set = Object.entries(plan).flatMap(([name, value]) =>
    fact(fields[name].labels[0].textContent, name === "method" ? wordFor("air_plan", name, value) : value),
  );
  const placed = places().flatMap((place) => {
    const size = place.points.length < 3 && wordFor("air_zone", "kind", place.kind) && fill(words[place.points.length > 1 ? "width" : "radius"], { n: place.size_nm ?? 2 });
    const ceiling = place.ceiling_ft && fill(words.upTo, { n: place.ceiling_ft });
    const lines = [...place.points.map((at) => formatPosition(at, 2)), size, feet(place.altitude_ft), ceiling];
    return fact(nameOf(place), lines.filter(Boolean).join("\n"));
  });
  return [...set, ...placed];
}

function draw() {
  const [flights, isAco, { qnh_hpa: qnh }] = [aircraft(), holds("aco"), airPlan()];
  const [own, standing] = [flights.find(isOwn), warnings(flights)];
  reveal({ air: own || isAco || (holds("osc") && flights.length), "own-flight": own, "own-level": own, aco: isAco, "to-air": own || isAco });
  reveal({ "name-aco": holds("osc") && flights.length && !state.picture.parts.coordination.facts.some(([label]) => label === "ACO") });
  write("qnh", qnh ? `${qnh} hPa` : words.notSet);
  write("own-altitude", own ? feet(own.assigned) || words.none : "");
  write("own-endurance", own && countdown(own) ? `${words.endurance}: ${countdown(own)}` : "");
  redraw("procedure", procedure());
  // At the top of the screen, and again where the red button leads.
  for (const id of ["air-warnings", "air-standing"]) redraw(id, standing.map((text) => element("p", "alarm", text)));
  redraw("aircraft", isAco ? flights.map(row) : []);
  byId("to-air").classList.toggle("calling", standing.length > 0);
  const done = ticked();
  for (const box of byId("steps").querySelectorAll("input")) box.checked = done.has(box.value);
  const news = [...standing, ...(own && !isAco ? [`${own.assigned} ft`, `${qnh} hPa`] : [])];
  if (told && news.some((one) => !told.includes(one))) callAttention();
  told = state.picture.parts.sortie ? news : null;
}
onChange(draw);
setInterval(draw, 5000);

for (const kind of ["altitude", ...REPORTS]) {
  extend(kind, {
    open(form, { unit = state.picture.parts.sortie.id }) {
      offerUnits(form, aircraft().filter((flight) => holds("aco") || isOwn(flight)), unit);
      // The device's position is only its own aircraft's.
      form.toggleAttribute("data-no-own-position", !isOwn({ id: Number(unit) }));
    },
  });
}
formOf("air_entry").elements.tasking.addEventListener("change", ({ target }) => {
  const { position } = target.form.elements;
  if (position.dataset.takenAt) position.value = "";
  position.dispatchEvent(new Event("input", { bubbles: true }));
});
formOf("air_point").dataset.noOwnPosition = "";
extend("air_plan", {
  // Only what is typed is sent, so that an old value never undoes the centre's newer one.
  open(form) {
    for (const field of form.querySelectorAll("input, textarea")) field.placeholder = airPlan()[field.name] ?? "";
  },
});
extend("air_zone", { fault: ({ positions, size_nm: size }) => !positions.includes("\n") && !size && words.noRadius });
extend("air_removal", {
  open: (form) => form.elements.place.replaceChildren(new Option("—", ""), ...places().map((place) => new Option(nameOf(place), keyOf(place)))),
});

byId("steps").addEventListener("change", ({ target }) => {
  const summary = `${target.checked ? "☑" : "☐"} ${target.labels[0].textContent.trim()}`;
  report("air_checklist", { item: target.value, done: target.checked ? "yes" : "no" }, { summary });
});
