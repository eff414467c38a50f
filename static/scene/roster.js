// The units as the centre last told of them, with this device's queued reports laid over.

import { readPosition } from "./reading.js";
import { point } from "./routes.js";
import { rectangle } from "./shapes.js";
import { pending, state } from "./state.js";

export const inMs = (seconds) => (seconds ? seconds * 1000 : undefined);

/** The sortie that a report is about. */
const subjectOf = ({ tasking, values }) => Number(values.tasking ?? tasking);

/** A role is given up as soon as the handover is made. */
export function holds(role) {
  const given = pending().some(({ kind, values }) => kind === "handover" && values.role === role);
  return Boolean(state.picture.parts.coordination?.roles.includes(role)) && !given;
}

/** Leaves out what the centre has counted although its answer was lost. */
export function uncounted() {
  const counted = state.reports.find(({ key }) => key === state.picture.parts.record?.counted);
  return pending().filter(({ id }) => !counted || id > counted.id);
}

function changeState(unit, { values, shownAt }) {
  if (unit.state === values.state) return;
  if (unit.state === "on_scene") unit.spells.at(-1)[1] = shownAt;
  if (values.state === "on_scene") unit.spells.push([shownAt]);
  unit.state = values.state;
}

function adjust(unit, { values }) {
  const corners = rectangle(readPosition(values.position), values.course_deg, values.length_nm, values.width_nm);
  Object.assign(unit, { area: { corners, spacing: values.spacing_nm }, answer: "unsent" });
}

function takeAboard(unit, { values }) {
  unit.survivors += values.count ?? values.names?.split("\n").filter((name) => name.trim()).length ?? 0;
  unit.dead += values.dead ?? 0;
}

export function layOver(units, reports, changes) {
  for (const report of reports) {
    const unit = changes[report.kind] && units.find(({ id }) => id === subjectOf(report));
    if (unit) changes[report.kind](unit, report);
  }
  return units;
}

export function roster() {
  const { units = [], progress = {}, whereabouts = {} } = state.picture.parts;
  const found = units.map(({ area, ...unit }) => {
    const [present, answer, spells = [], survivors = 0, dead = 0] = progress[unit.id] ?? [];
    const seen = whereabouts[unit.id];
    return {
      ...unit,
      ...{ state: present, answer, spells: spells.map((spell) => spell.map(inMs)), survivors, dead },
      area: area && { ...area, corners: area.corners.map(point) },
      fix: seen && { ...point(seen), time: inMs(seen[2]) },
    };
  });
  layOver(found, pending(), { state: changeState, unit_state: changeState, area: adjust });
  return layOver(found, uncounted(), { survivors: takeAboard, unit_survivors: takeAboard });
}
