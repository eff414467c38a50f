// The side sheet, where every form opens. Live updates never touch it.

import { emit } from "./events.js";

const sheet = document.getElementById("sheet");
const FIELDS = ".body :is(input:not([type=hidden]), select, textarea)";
let carried = new Map();
let opener;

const mayDiscard = () => !sheet.querySelector("[data-typed]") || confirm(document.body.dataset.discard);

function close() {
  sheet.replaceChildren();
  emit("sheet-closed");
  document.getElementById(opener)?.focus();
}

sheet.addEventListener("input", ({ target }) => target.form?.setAttribute("data-typed", ""));
sheet.addEventListener("saved", close);

sheet.addEventListener("click", (event) => {
  if (!event.target.closest("[data-close]")) return;
  event.preventDefault();
  if (!mayDiscard()) return;
  close();
  emit("saved"); // a form that showed a secret has saved something already
});

sheet.addEventListener("keydown", ({ key }) => {
  if (key === "Escape" && !document.querySelector(".chart-picking") && mayDiscard()) close();
});

// In the sheet, or on a page of its own.
document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const form = target.closest("#sheet, form.operation");
  if (key !== "Enter" || !form) return;
  if (event.ctrlKey || event.metaKey) target.form?.requestSubmit();
  // In a long form, a habitual Enter must not send it half filled.
  const long = form.querySelectorAll(FIELDS).length > 8;
  if (event.ctrlKey || event.metaKey || (long && target.matches("input"))) event.preventDefault();
});

function carry(field) {
  const said = `${field.labels[0]?.textContent.trim()}: ${field.selectedOptions?.[0].text ?? field.value}`;
  if (field.value) carried.set(field.name, { value: field.value, said });
  else carried.delete(field.name);
}

// What the form that is finally sent has no field for goes with its remarks.
sheet.addEventListener("htmx:configRequest", ({ detail: { verb, elt, parameters } }) => {
  if (verb !== "post" || !elt.elements) return; // a preview posts too, but is not the form
  const left = [...carried].filter(([name]) => !elt.elements[name]).map(([, { said }]) => said);
  const home = elt.elements.text ? "text" : "remarks";
  if (left.length) parameters[home] = [parameters[home], ...left].join("\n").trim();
});
// Once the server has answered, it holds them or has sent them back in the form.
sheet.addEventListener("htmx:beforeOnLoad", ({ detail: { requestConfig, xhr } }) => {
  if (requestConfig.verb === "post" && (xhr.status < 300 || xhr.getResponseHeader("X-Form"))) carried.clear();
});

document.addEventListener("htmx:confirm", (event) => {
  const { elt, target, verb } = event.detail;
  if (target !== sheet || verb !== "get") return;
  // Between the forms of one alert, what was typed goes along, even through a form that lacks its field.
  if (elt.closest("[data-carry]")) sheet.querySelectorAll(FIELDS).forEach(carry);
  else if (mayDiscard()) carried = new Map();
  else event.preventDefault();
  if (!sheet.contains(elt)) opener = elt.id;
});

document.addEventListener("htmx:afterSettle", ({ detail }) => {
  if (detail.target !== sheet) return;
  for (const field of detail.requestConfig.verb === "get" ? sheet.querySelectorAll(FIELDS) : []) {
    if (!carried.has(field.name)) continue;
    field.value = carried.get(field.name).value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  if (carried.size) sheet.querySelector("form").dataset.typed = "";
  emit("sheet-opened", sheet);
  const fault = sheet.querySelector(".error.box, [aria-invalid=true]");
  // Scrolling to the first field would carry the warnings above it out of sight.
  (fault ?? sheet.querySelector(`${FIELDS}, footer .button`))?.focus({ preventScroll: !fault });
});

document.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
  if (detail.xhr.getResponseHeader("HX-Redirect")) sheet.querySelector("form")?.removeAttribute("data-typed");
});
addEventListener("beforeunload", (event) => sheet.querySelector("[data-typed]") && event.preventDefault());
