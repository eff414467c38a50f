// The page's map, with overlays that follow the watch or the case. Only the first drawing frames them,
// or the first that has anything to frame, on a case that began with no position.

import { createMap } from "../chart/map.js";
import { emit, get, on, persistent } from "./events.js";

const element = document.getElementById("map");
const { config, overlays, follows } = element.parentElement.dataset;
const json = async (url) => (await get(url)).json();

let map;
let framed = false;

const refresh = persistent(async () => {
  const urls = overlays.split(" ");
  const [settings, ...collections] = await Promise.all([map ? null : json(config), ...urls.map(json)]);
  map ??= createMap(element, settings);
  urls.forEach((url, index) => map.show(url, collections[index]));
  if (!framed && (settings || !map.empty())) {
    map.fit(null, { wide: true }); // or a small error circle would fill the map, with no coast or ship in sight
    framed = follows !== "case" || !map.empty();
  }
  if (settings) emit("map-ready", map);
});

on(`${follows}-changed`, refresh);
refresh();
