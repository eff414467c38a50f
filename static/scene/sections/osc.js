// The OSC's record of the units, and the adjusting of their areas.

import { formatPosition } from "../../chart/geodesy.js";
import { card, fact, offerUnits, redraw } from "../cards.js";
import { byId, dayAndTime, element, fill, reveal, write } from "../dom.js";
import { check } from "../fields.js";
import { extend, formOf } from "../forms.js";
import { holds, roster } from "../roster.js";
import { figuresOf } from "../shapes.js";
import { onChange } from "../state.js";

const words = byId("osc").dataset;
const live = () => roster().filter(({ state }) => state !== "released");

export const stateOf = (unit) => byId("states").querySelector(`[value=${unit.state}]`).text;
export const timesOf = ({ spells }) => spells.map(([from, to]) => `${dayAndTime(from)} – ${to ? dayAndTime(to) : "…"}`).join(", ");
export const aboardOf = ({ survivors, dead }) => (dead ? fill(words.withDead, { survivors, dead }) : survivors || "");
export const areaOf = ({ area }) => area && [area.name ?? words.adjusted, area.spacing && fill(words.spacing, area)].filter(Boolean).join(", ");
export const cornersOf = ({ area }) => (area?.corners.length === 4 ? area.corners.map((corner) => formatPosition(corner, 1)) : []);

function row(unit) {
  const facts = [
    ...fact(words.onScene, timesOf(unit)),
    ...fact(words.area, unit.area && [areaOf(unit), ...(unit.answer ? cornersOf(unit) : [])].join("\n")),
    ...fact(words.position, unit.fix && `${formatPosition(unit.fix, 1)} ${dayAndTime(unit.fix.time)}`),
    ...fact(words.aboard, aboardOf(unit)),
  ];
  const body = [element("dl", "", ...facts), element("p", "warning", words[unit.answer] ?? "")];
  return card(unit, stateOf(unit), body, unit.state === "released" ? [] : ["area", "unit_survivors", "unit_state"]);
}

onChange(() => {
  reveal({ osc: holds("osc"), "to-osc": holds("osc") });
  const units = holds("osc") ? roster() : [];
  const total = (name) => units.reduce((sum, unit) => sum + unit[name], 0);
  write("survivors", `${words.aboard}: ${aboardOf({ survivors: total("survivors"), dead: total("dead") }) || 0}`);
  redraw("units", units.map(row));
});

/** Starts from the unit's area where that is a rectangle. */
function proposeArea() {
  const fields = formOf("area").elements;
  const area = live().find(({ id }) => String(id) === fields.tasking.value)?.area;
  const { centre, courseDeg, lengthNm, widthNm } = area?.corners.length === 4 ? figuresOf(area.corners) : {};
  fields.position.value = centre ? formatPosition(centre, 2) : "";
  const figures = { length_nm: lengthNm, width_nm: widthNm, course_deg: Math.round(courseDeg) % 360, spacing_nm: area?.spacing };
  for (const [name, value] of Object.entries(figures)) fields[name].value = Number.isFinite(value) ? Number(value.toFixed(2)) : "";
  for (const name of ["position", ...Object.keys(figures)]) check(fields[name]);
}
formOf("area").elements.tasking.addEventListener("change", proposeArea);
formOf("area").dataset.noOwnPosition = "";

extend("area", {
  open: (form, { unit }) => offerUnits(form, live(), unit) && proposeArea(),
  fault: ({ length_nm: length, width_nm: width, spacing_nm: spacing }) => (length <= spacing || width <= spacing / 2) && words.tooSmall,
});
extend("unit_state", { open: (form, { unit }) => offerUnits(form, live(), unit) });
extend("unit_survivors", {
  open: (form, { unit }) => offerUnits(form, live(), unit),
  fault: ({ count, names, dead }) => !(count || names || dead) && words.nobody,
});
