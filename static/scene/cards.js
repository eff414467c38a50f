// What the OSC's and the ACO's sections draw alike.

import { byId, element } from "./dom.js";
import { formOf, labelOf } from "./forms.js";

const drawn = {};

/** Redraws only what reads differently, so that a button is not taken from under a finger. */
export function redraw(id, nodes) {
  const markup = nodes.map(({ outerHTML }) => outerHTML).join("");
  if (drawn[id] === markup) return;
  drawn[id] = markup;
  const { open, unit } = byId(id).contains(document.activeElement) ? document.activeElement.dataset : {};
  byId(id).replaceChildren(...nodes);
  if (open) byId(id).querySelector(`[data-open="${open}"][data-unit="${unit}"]`)?.focus({ preventScroll: true });
}

/** A label and its value, or nothing if there is no value. */
export const fact = (label, value) => (value || value === 0 ? [element("dt", "", label), element("dd", "", value)] : []);

export function card({ id, name }, tag, body, kinds) {
  const buttons = kinds.map((kind) => {
    const button = Object.assign(element("button", "button", labelOf(kind)), { ariaLabel: `${labelOf(kind)}: ${name}` });
    Object.assign(button.dataset, { open: kind, unit: id });
    return button;
  });
  const head = element("p", "head", element("b", "", name), element("span", "tag", tag));
  return element("li", "", head, ...body, element("p", "choices grid", ...buttons));
}

/** The word for a choice, as the form of that kind of report has it. */
export const wordFor = (kind, field, value) => [...formOf(kind).elements[field].options].find((option) => option.value === value)?.text;

/** Offers these units. What was typed about one unit is not kept for another. */
export function offerUnits(form, units, wanted) {
  const select = form.elements.tasking;
  const chosen = String(wanted ?? select.value);
  const another = chosen !== select.value;
  if (another) form.reset();
  const choices = units.length === 1 && select.required ? units : [{ id: "", name: "—" }, ...units];
  select.replaceChildren(...choices.map(({ id, name }) => new Option(name, id)));
  if (choices.some(({ id }) => String(id) === chosen)) select.value = chosen;
  return another;
}
