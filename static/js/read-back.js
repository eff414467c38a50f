// Shows under each position or time box what the server understands by it, and takes positions from the map.

import { formatPosition } from "../chart/geodesy.js";
import { on } from "./events.js";

const waiting = new WeakMap();
let map;

async function readBack(box) {
  const [input, output] = [box.querySelector("input"), box.querySelector("output")];
  const text = input.value;
  const query = new URLSearchParams({ text, ...(input.dataset.prefer && { prefer: input.dataset.prefer }) });
  const headers = { "Accept-Language": document.documentElement.lang };
  const reading = text.trim() ? await fetch(`${box.dataset.read}?${query}`, { headers }).then((r) => r.json()).catch(() => ({})) : {};
  if (input.value !== text || !box.isConnected) return;

  const problem = reading.errors?.text?.[0];
  const understood = [reading.text, reading.reference, reading.outside_regions && box.dataset.outside];
  output.textContent = problem ?? understood.filter(Boolean).join(" · ");
  output.className = problem ? "error" : reading.outside_regions ? "caution" : "";
  if (reading.text || !text.trim()) {
    input.removeAttribute("aria-invalid");
    box.parentElement.querySelector(":scope > .error")?.remove();
  }
  if (box.querySelector("[data-pick]")) map?.preview(reading.text ? reading : null);
}

const readAll = (root) => root.querySelectorAll("[data-read]").forEach(readBack);

document.addEventListener("input", ({ target }) => {
  const box = target.closest("[data-read]");
  if (!box) return;
  // The old reading must not stand under new text.
  box.querySelector("output").textContent = "";
  clearTimeout(waiting.get(box));
  waiting.set(box, setTimeout(readBack, 350, box));
});

document.addEventListener("click", async ({ target }) => {
  if (!target.matches("button[data-pick]")) return;
  const picked = await map?.pick();
  if (!picked) return;
  const input = target.parentElement.querySelector("input");
  input.value = formatPosition({ lat: picked.latitude, lng: picked.longitude }, 2);
  input.dispatchEvent(new Event("input", { bubbles: true }));
  input.focus();
});

on("map-ready", (ready) => (map = ready));
on("sheet-opened", readAll);
on("sheet-closed", () => map?.preview(null));
readAll(document);
