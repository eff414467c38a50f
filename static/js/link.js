// The link to the server. What counts is the pulse, read from the database. The socket brings one every 2 s;
// whenever it does not, the screen asks for it.

import { utcNow } from "./clocks.js";
import { emit, get, longestWaitMs, on } from "./events.js";

// One wait and one timeout pass before a silent link is called lost: 8 s at most.
const SOCKET_WAIT_MS = 4000;
const ASK_EVERY_MS = 3000;
const TIMEOUT_SECONDS = 4;
const SOCKET_DEAD_MS = 20_000;
// A pulse on the socket can overtake the rows that it counts. Were every screen to fetch them, they would be later still.
const ROWS_WAIT_MS = 1000;
const BEHIND_MS = 3000;
const RENEW_SESSION_MS = 600_000; // which a socket cannot do

const page = document.body.dataset;
const query = page.case ? `case=${page.case}` : "";
const part = (id) => document.getElementById(id);

let socket, timer, openedAt;
let shown = {};
let pushedAt = -Infinity;
let asking = false;
let askAgain = false;
let lastHeard = utcNow();

function askIn(milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(pulse, milliseconds);
}

async function pulse() {
  askAgain = asking;
  if (asking) return;
  asking = true;
  const askedAt = performance.now();
  try {
    heard(await (await get(`${page.pulse}?${query}`, TIMEOUT_SECONDS)).json());
  } catch (error) {
    const refused = [401, 403, 404].includes(error.status);
    if (refused || pushedAt < askedAt) lost(refused);
    else askAgain = true;
  }
  asking = false;
  askIn(askAgain ? 100 : ASK_EVERY_MS);
}

function heard(state) {
  lastHeard = utcNow();
  const silence = performance.now() - pushedAt;
  const dead = Math.min(silence, performance.now() - openedAt) > SOCKET_DEAD_MS;
  if (!socket || socket.readyState === WebSocket.CLOSED || dead) connect();
  const hurried = socket.readyState === WebSocket.OPEN && silence < SOCKET_WAIT_MS && !state.failing.includes("redis");
  part("link").dataset.state = hurried ? "live" : "slow";
  part("link-lost").hidden = part("signed-out").hidden = true;
  part("behind").hidden = longestWaitMs() < BEHIND_MS;
  if (state.woken) emit("watch-woken");
  // An answer that the socket has overtaken must not silence a newer alarm. A clock that was set back may.
  const behindMs = Date.parse(shown.now) - Date.parse(state.now);
  if (behindMs > 0 && behindMs < TIMEOUT_SECONDS * 1000) return;
  emit("pulse", state);
  showFailing(state.failing);
  for (const name of ["banner", "watch", "units", "next"]) if (state[name] !== shown[name]) emit(`${name}-changed`);
  shown = state;
  if (state.seq) setTimeout(() => emit("log-ahead", state.seq), state.topic ? ROWS_WAIT_MS : 0);
}

function lost(refused) {
  if (part("link").dataset.state !== "lost") emit("link-lost");
  part("link").dataset.state = "lost";
  part("link-lost").querySelector("time").textContent = `${lastHeard.toISOString().slice(11, 19)} UTC`;
  part("behind").hidden = true;
  part("link-lost").hidden = refused;
  part("signed-out").hidden = !refused;
  // A socket can look open long after its link has died.
  socket?.close();
  socket = null;
}

function showFailing(failing) {
  if (!part("failing")) return;
  const names = [...part("failing").querySelectorAll("[data-part]")];
  // Without Redis nothing can be known of the workers.
  const shown = failing.includes("redis") ? ["redis"] : failing;
  for (const name of names) name.hidden = !shown.includes(name.dataset.part);
  part("failing").hidden = names.every((name) => name.hidden);
}

function connect() {
  socket?.close();
  openedAt = performance.now();
  socket = new WebSocket(`${location.origin.replace("http", "ws")}/ws/live/?language=${document.documentElement.lang}&${query}`);
  socket.onmessage = ({ data }) => {
    const event = JSON.parse(data);
    if (event.topic === "pulse") {
      pushedAt = performance.now();
      askIn(SOCKET_WAIT_MS);
      heard(event);
    } else if (event.rows) emit("log-rows", event);
    else emit("log-ahead", event.seq);
  };
}

export function startLink() {
  connect();
  pulse();
  on("saved", pulse);
  on("logged", () => part("link").dataset.state === "live" || pulse());
  setInterval(pulse, RENEW_SESSION_MS);
  for (const name of ["online", "offline", "visibilitychange"]) addEventListener(name, pulse);
  // Browsers freeze idle background tabs, but not one that holds a lock.
  navigator.locks?.request("vigia-watch", { mode: "shared" }, () => new Promise(() => {}));
}
