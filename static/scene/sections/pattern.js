// A search laid out on the device, with no plan and no link.

import { byId, onClick, reveal } from "../dom.js";
import { extend } from "../forms.js";
import { report } from "../outbox.js";
import { expandingSquare, sectorSearch } from "../patterns.js";
import { readPosition } from "../reading.js";
import { ownPattern } from "../routes.js";
import { choose, isTasked, now, onChange, state } from "../state.js";

const { pattern: kind, legs: legCount } = byId("kind-own_pattern").firstElementChild.elements;
let beside; // the centre's route when the form opened, which is the task that its report names

function showLegs() {
  legCount.parentElement.hidden = kind.value !== "SS";
  if (legCount.parentElement.hidden) legCount.value = legCount.defaultValue;
}
kind.addEventListener("change", showLegs);

extend("own_pattern", {
  open() {
    beside = state.picture.parts.route?.id;
    showLegs();
  },
  sent({ pattern, position, course_deg: courseDeg, size_nm: sizeNm, legs }) {
    const waypoints = (pattern === "SS" ? expandingSquare : sectorSearch)(readPosition(position), courseDeg, sizeNm, legs);
    choose({ pattern: { id: `own-${now()}`, waypoints, beside } });
    byId("route").scrollIntoView();
  },
});

onChange(() => reveal({ pattern: isTasked(), "pattern-in-use": ownPattern(), "drop-pattern": ownPattern() }));
onClick("#drop-pattern", () => {
  choose({ pattern: null });
  report("drop_pattern");
});
