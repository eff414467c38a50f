// Reports wait here until the centre has answered for them.
//
// Tabs need no lock between them: each sends the oldest that is waiting and goes on only after its answer, and
// the server knows a repeat by its key.

import { retimed } from "./clock.js";
import { changed, now, state } from "./state.js";
import * as store from "./store.js";
import { call, Refusal } from "./wire.js";

const SENT_KEPT = 100;
const FIXES_AT_ONCE = 200;
const PHOTO_PATIENCE_S = 600;
// Sending these again would change nothing. A 403 for a stale CSRF cookie is not one of them.
const isFinal = (error) => error instanceof Refusal && [400, 403, 404, 413].includes(error.status) && !/^CSRF/.test(error.message);

const tabs = new BroadcastChannel("scene-reports");
let upload = null;

const own = async (name) => (await store.all(name)).filter(({ sender }) => sender === state.picture.sender);
const newKey = () => Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");
export const isUnsent = ({ status }) => status === "waiting" || status === "refused";

export async function loadReports() {
  state.reports = await own("reports");
  changed();
}
tabs.onmessage = loadReports;

async function announce() {
  tabs.postMessage(null);
  await loadReports();
}

/** Whose report it is, and under which task. A form takes this when it opens. */
export function origin() {
  const { sender, parts } = state.picture;
  return { sender, tasking: parts.sortie.id, taskVersion: parts.sortie.task_version };
}

/** `summary` is what the list shows. A photo becomes a report of its own, so that it never delays the words. */
export async function report(kind, values = {}, { summary = "", photo, from = origin() } = {}) {
  const { clockErrorMs, contactAt } = state.picture;
  const made = { ...from, madeAt: Date.now(), shownAt: now(), clockErrorMs, contactAt, status: "waiting" };
  const records = [{ ...made, key: newKey(), kind, values, summary }];
  if (photo) records.push({ ...made, key: newKey(), kind: "photo", values: {}, summary: "", photo });
  await store.add("reports", records);
  upload?.abort();
  await announce();
  dispatchEvent(new Event("queued"));
}

export const recordFix = ({ lat, lng, time }) =>
  store.add("fixes", [{ ...origin(), contactAt: state.picture.contactAt, fix: { time: new Date(time), latitude: lat, longitude: lng } }]);

/** For when the clock's error is found to have changed between two contacts. */
export async function retimeFixes(jumpMs, from, to) {
  const since = (await store.all("fixes")).filter(({ contactAt }) => contactAt === from);
  const times = retimed(since.map(({ fix }) => Number(fix.time)), jumpMs, from, to);
  await store.replace("fixes", since.map((one, place) => ({ ...one, contactAt: to, fix: { ...one.fix, time: new Date(times[place]) } })));
}

export async function retryRefused() {
  for (const { id, status } of state.reports) if (status === "refused") await store.amend(id, { status: "waiting" });
  await announce();
  dispatchEvent(new Event("queued"));
}

/** Text first, then the track, then photos. A debriefing rests on the track, and so follows it. */
export async function sendNext({ textOnly = false } = {}) {
  const reports = await own("reports");
  const waiting = reports.filter(({ status }) => status === "waiting");
  const text = waiting.find(({ photo }) => !photo);
  if (textOnly && (!text || text.kind === "debriefing")) return null;
  if ((!text || text.kind === "debriefing") && (await sendFixes())) return "fixes";
  if (!waiting.length) return null;
  const { id } = text ?? waiting[0];
  await store.amend(id, await deliver(text ?? waiting[0]));
  await store.remove("reports", reports.filter((one) => !isUnsent(one)).slice(0, -SENT_KEPT));
  await announce();
  return "report";
}

async function deliver({ sender, tasking, taskVersion, key, kind, values, madeAt, clockErrorMs, contactAt, photo }) {
  const iso = (time) => new Date(time).toISOString();
  const fields = { sender, key, kind, task_version: taskVersion, made_at: iso(madeAt), contact_at: iso(contactAt) };
  fields.clock_error_s = Math.round(clockErrorMs / 1000);
  let options = { body: { ...fields, values, sent_at: iso(Date.now()) } };
  if (photo) {
    // With no `sent_at`, because a long upload would pass for a wrong clock.
    options = { body: new FormData(), seconds: PHOTO_PATIENCE_S, stopper: (upload = new AbortController()) };
    for (const [name, value] of Object.entries(fields)) options.body.set(name, value);
    options.body.set("photo", photo, "photo.jpg");
  }
  try {
    const answer = await call(`taskings/${tasking}/reports/`, options);
    if (answer.key !== key) throw new Error("Not the centre's answer");
    const remark = answer.applied ? "" : answer.remarks[0];
    return { status: answer.applied ? "applied" : "kept", remark, receivedAt: Date.parse(answer.received_at), photo: null };
  } catch (error) {
    if (isFinal(error)) return { status: "refused", remark: error.message };
    throw error;
  } finally {
    upload = null;
  }
}

async function sendFixes() {
  const waiting = await own("fixes");
  if (!waiting.length) return false;
  const [{ sender, tasking }] = waiting;
  const batch = waiting.filter((one) => one.tasking === tasking).slice(0, FIXES_AT_ONCE);
  try {
    await call(`taskings/${tasking}/positions/`, { body: { sender, fixes: batch.map(({ fix }) => fix) } });
  } catch (error) {
    if (!isFinal(error)) throw error;
  }
  await store.remove("fixes", batch);
  return true;
}
