// The on-scene app. Each section draws itself from state.js. A section has three pieces:
// - a function of the crew in WHILE_TASKED of scene/picture.py, whose answer is sent whole when it changes;
// - templates/scene/sections/NAME.html, included in app.html, with every sentence in its text or data- attributes;
// - sections/NAME.js, imported here, which draws in onChange(); pending() gives the reports not yet in the picture.
// extend() of forms.js proposes and checks a form's values, and report() of outbox.js sends with no form.

import { reveal } from "./dom.js";
import { install } from "./installing.js";
import "./sections/air.js";
import "./sections/debriefing.js";
import { askToSignOut } from "./sections/device.js";
import "./sections/handover.js";
import "./sections/header.js";
import "./sections/map.js";
import "./sections/osc.js";
import "./sections/pattern.js";
import "./sections/reports.js";
import "./sections/route.js";
import "./sections/sitrep.js";
import "./sections/status.js";
import "./sections/task.js";
import { start } from "./sync.js";
import { holdLink } from "./wire.js";

const COMMAND = /^#(?:link=([\w-]+)|sign-out$)/;
const [command, secret] = COMMAND.exec(location.hash) ?? [];
if (command) history.replaceState(null, "", location.pathname);
if (secret) holdLink(secret);
else if (command) askToSignOut();
addEventListener("hashchange", () => COMMAND.test(location.hash) && location.reload());

// A full or forbidden store must never pass for a report that is waiting.
addEventListener("unhandledrejection", ({ reason }) => reason instanceof DOMException && reveal({ "no-storage": true }));

start().then(install);
