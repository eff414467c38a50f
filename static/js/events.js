// How the modules hear of each other:
//   pulse          the server's answer to "what is the state now?", every few seconds and after each wake-up
//   log-ahead      the case's log has reached this number
//   log-rows       the same, with the rows that lead up to it
//   banner-changed what stands under the bar differs from what the screen shows
//   watch-changed  alerts, cases or units differ from what the screen shows
//   units-changed  the same, of the units and their sorties alone
//   next-changed   the same, of the next deadline
//   watch-woken    something was written at the centre, which a [data-urgent] panel may show and the pulse not
//   case-changed   this case changed in more than its log
//   ranking-changed who can be there first may have changed
//   saved          this screen's own form was accepted
//   logged         an entry typed in this screen's log box was accepted
//   link-lost      the server stopped answering
//   map-ready      the page's map has been drawn
//   sheet-opened, sheet-closed

export const on = (name, listener) => document.addEventListener(name, (event) => listener(event.detail));
export const emit = (name, detail) => document.dispatchEvent(new CustomEvent(name, { detail }));

export class Refusal extends Error {
  constructor(response) {
    super(`HTTP ${response.status}`);
    this.status = response.status;
  }
}

export async function get(url, seconds = 20, headers = {}) {
  const response = await fetch(url, { headers: { "HX-Request": "true", ...headers }, signal: AbortSignal.timeout(seconds * 1000) });
  if (!response.ok) throw new Refusal(response);
  return response;
}

const waiting = new Map();

/** How long the oldest piece of persistent work has been wanted, and not done. */
export const longestWaitMs = () => performance.now() - Math.min(performance.now(), ...waiting.values());

// Runs `work` one at a time. A call made meanwhile runs it once more; a failure is retried at the next pulse.
export function persistent(work) {
  let wantedAt = null;
  let running = false;
  async function run() {
    if (running) return;
    running = true;
    try {
      while (wantedAt !== null) {
        waiting.set(work, wantedAt);
        wantedAt = null;
        await work();
      }
      waiting.delete(work);
    } catch (error) {
      wantedAt = waiting.get(work);
      console.warn(error);
    }
    running = false;
  }
  on("pulse", run);
  return () => {
    wantedAt ??= performance.now();
    run();
  };
}
