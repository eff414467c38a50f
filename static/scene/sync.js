// Keeps the picture fresh and the outbox moving, for as long as the centre answers.

import { loadReports, retimeFixes, sendNext } from "./outbox.js";
import { finishSignOut, isLeaving } from "./leaving.js";
import { changed, forget, isTasked, NO_PICTURE, state } from "./state.js";
import * as store from "./store.js";
import { call, dropLink, heldLink, holdLink, Refusal, signInMark, stamp } from "./wire.js";

const POLL_S = 20;
const CLOCK_SLACK_MS = 2000;

let wanted = null; // the tasking that the crew has asked to see
let socket = null;
let [timer, running, again, failures] = [null, false, false, 0];

export function showTasking(id) {
  wanted = id;
  sync();
}

async function keep(picture) {
  if (isLeaving()) return;
  const another = picture.sender !== state.picture.sender;
  state.picture = picture;
  if (another) {
    state.reports = [];
    await loadReports();
  }
  changed();
  await store.savePicture(picture);
}

/** A link gives way to whoever signs in on the device after it. */
async function yieldLink() {
  const link = heldLink();
  if (!link || link.mark === signInMark()) return;
  try {
    await call("picture/", { link: null });
    dropLink();
  } catch (error) {
    if (error.status !== 401) throw error;
    holdLink(link.secret);
  }
}

async function refresh() {
  const [old, sentAt, stamped] = [state.picture, Date.now(), stamp()];
  const { sortie, taskings = [] } = old.parts;
  const tasking = wanted ?? sortie?.id;
  const query = new URLSearchParams({ have: Object.values(old.digests).join("."), ...(tasking && { tasking }) });
  const answer = await call(`picture/?${query}`);
  const standing = Object.entries(old.digests).filter(([, digest]) => !answer.gone.includes(digest));
  const digests = { ...Object.fromEntries(standing), ...answer.digests };
  const parts = Object.fromEntries(Object.keys(digests).map((name) => [name, answer.changed[name] ?? old.parts[name]]));
  // The centre read its clock at some moment of the round trip. An error that still fits is kept, so times do not jitter.
  const [contactAt, backAt] = [Date.parse(answer.now), Date.now()];
  const [measured, doubt] = [(sentAt + backAt) / 2 - contactAt, (backAt - sentAt) / 2 + CLOCK_SLACK_MS];
  const clockErrorMs = Math.abs(measured - old.clockErrorMs) > doubt ? measured : old.clockErrorMs;
  if (clockErrorMs !== old.clockErrorMs) await retimeFixes(clockErrorMs - old.clockErrorMs, old.contactAt, contactAt);
  if (wanted === tasking) wanted = null;
  state.link = "live";
  await keep({ sender: answer.sender, parts, digests, contactAt, clockErrorMs, stamp: stamped });

  // A released unit goes on to its next task by itself.
  const next = parts.taskings?.find((one) => one.state !== "released");
  const news = sortie?.state !== "released" || !taskings.some(({ id }) => id === next?.id);
  if (next && !isTasked() && news && tasking === sortie?.id) showTasking(next.id);
}

function listen() {
  const tasking = isTasked() ? state.picture.parts.sortie.id : null;
  if (socket && socket.tasking !== tasking) socket.close();
  if (socket || !tasking) return;
  socket = Object.assign(new WebSocket(`${location.origin.replace("http", "ws")}/ws/scene/`), { tasking });
  socket.onopen = () => socket.send(JSON.stringify({ tasking, link: heldLink()?.secret }));
  socket.onmessage = () => {
    socket.heard = true;
    sync();
  };
  socket.onclose = () => {
    // The centre closes it on revoking a link. One that never worked waits for the next poll.
    const { heard } = socket;
    socket = null;
    if (heard) sync();
  };
}

/** A link too poor for the picture, or a fault in drawing it, must not hold up a sighting. The track needs the clock, and waits. */
async function sendWithoutPicture(error) {
  if (error.status !== 401 && state.picture.stamp === stamp()) while (await sendNext({ textOnly: true }));
  throw error;
}

async function round() {
  await finishSignOut().catch((error) => heldLink() || Promise.reject(error));
  await yieldLink();
  await refresh().catch(sendWithoutPicture);
  for (let sent; (sent = await sendNext()); failures = 0) again ||= sent === "report";
  failures = 0;
  listen();
}

async function failed(error) {
  failures++;
  const shutOut = error instanceof Refusal && error.status === 401;
  state.link = !shutOut ? "lost" : heldLink() ? "revoked" : "signed-out";
  if (state.link === "revoked") {
    // Its unsent reports stay, to be read out by radio or sent with a new link.
    forget(`scene:choices:${state.picture.sender}:`);
    await keep({ ...NO_PICTURE, sender: state.picture.sender, stamp: stamp() });
  }
  changed();
}

export async function sync() {
  again = true;
  if (running || isLeaving()) return;
  clearTimeout(timer);
  [running, again] = [true, false];
  try {
    await round().catch(failed);
  } finally {
    running = false;
    timer = setTimeout(sync, again ? 200 : 1000 * (failures ? Math.min(POLL_S, 2 ** (failures - 2)) : POLL_S));
  }
}

export async function start() {
  const [stored] = await store.all("picture");
  if (stored?.stamp === stamp()) state.picture = stored;
  await loadReports();
  for (const name of ["online", "offline", "queued"]) addEventListener(name, sync);
  document.addEventListener("visibilitychange", () => document.hidden || sync());
  await sync();
}
