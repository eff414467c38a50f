// The picture of the air, with this device's queued reports laid over it as scene/air/ will apply them.

import { readPosition } from "./reading.js";
import { inMs, layOver, roster } from "./roster.js";
import { point } from "./routes.js";
import { pending, state } from "./state.js";

export const MINUTE = 60_000;
const queued = (wanted) => pending().filter(({ kind }) => kind === wanted);
const timeOf = (text) => (text ? Date.parse(text) : undefined);
const ANSWERED = { reported: undefined, qnh: undefined };

function leave(flight, arrives) {
  Object.assign(flight, ANSWERED, { status: "left", counts: Boolean(arrives), arrives, leaves: undefined, called: false });
}

function changeState(flight, { values }) {
  if (values.state === "returning") return flight.status === "left" || leave(flight);
  if (flight.status === "left" || values.state === "on_scene") flight.arrives = undefined;
  Object.assign(flight, { counts: true, status: flight.status === "left" ? "expected" : flight.status });
}

const CHANGES = {
  air_entry(flight, { values, shownAt, summary }) {
    const arrives = timeOf(values.arrives_at);
    Object.assign(flight, { status: "entered", counts: true, called: false, reported: values.altitude_ft, qnh: values.qnh_hpa });
    Object.assign(flight, { arrives: flight.state === "on_scene" ? undefined : arrives, report: summary });
    if ("endurance_min" in values) flight.leaves = Math.max(shownAt, arrives ?? 0) + values.endurance_min * MINUTE;
  },
  air_exit(flight, { values, summary }) {
    leave(flight, timeOf(values.back_at));
    flight.report = summary;
  },
  air_call: (flight, { values, shownAt }) => Object.assign(flight, { called: true, leaves: shownAt + (values.endurance_min ?? 30) * MINUTE }),
  altitude: (flight, { values }) => Object.assign(flight, ANSWERED, { assigned: values.assigned_ft, planned: undefined, descends: false, counts: flight.counts || flight.status !== "left" }),
  area: (flight) => Object.assign(flight, { roams: false, descends: false, counts: flight.counts || flight.status !== "left" }),
  own_pattern: (flight) => (flight.roams = true),
  state: changeState,
  unit_state: changeState,
};

export function aircraft() {
  const { flights = {}, entries = {} } = state.picture.parts;
  const found = roster().filter(({ id }) => flights[id]).map((unit) => {
    const { arrives, leaves, ...flight } = flights[unit.id];
    const report = entries[unit.id]?.map((fact) => fact.join(": ")).join("; ");
    return { ...unit, ...flight, arrives: inMs(arrives), leaves: inMs(leaves), report };
  });
  return layOver(found, pending(), CHANGES);
}

export const airPlan = () => Object.assign({}, state.picture.parts.air, ...queued("air_plan").map(({ values }) => values));

export const keyOf = ({ kind, name = "" }) => `${kind}:${name}`;

/** The points and the zones. */
export function places() {
  const found = new Map();
  const put = (place) => found.set(keyOf(place).toLowerCase(), place);
  for (const place of state.picture.parts.places ?? []) put({ ...place, points: place.points.map(point) });
  for (const { kind, values } of pending()) {
    if (kind === "air_removal") found.delete(values.place.toLowerCase());
    if (kind === "air_point" || kind === "air_zone") {
      put({ ...values, points: (values.position ?? values.positions).split("\n").map(readPosition) });
    }
  }
  return [...found.values()];
}

export function ticked() {
  const found = new Set(state.picture.parts.checklist);
  for (const { values } of queued("air_checklist")) found[values.done === "yes" ? "add" : "delete"](values.item);
  return found;
}
