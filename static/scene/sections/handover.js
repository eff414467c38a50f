// Handing over as OSC or ACO, and being handed the role.

import { offerUnits } from "../cards.js";
import { byId, callAttention, write } from "../dom.js";
import { extend } from "../forms.js";
import { roster } from "../roster.js";
import { onChange, state } from "../state.js";

let held = null;

extend("handover", {
  open(form, { role }) {
    offerUnits(form, roster().filter((unit) => unit.state !== "released" && unit.id !== state.picture.parts.sortie.id));
    form.elements.role.value = role;
  },
  fault: ({ tasking, name }) => Boolean(tasking) === Boolean(name) && byId("handed").dataset.whom,
});

onChange(({ coordination }) => {
  write("handed", coordination?.handover ?? "");
  if (!coordination) return;
  if (held !== null && held !== coordination.roles.join()) callAttention();
  held = coordination.roles.join();
});
