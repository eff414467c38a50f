// The map of every page. Leaflet is loaded beforehand, as `L`, and chart/map.html included in a parent with a height.
//
// createMap(element, {home: [west, south, east, north], regions, places, layers}) gives:
//   show(name, features)  replaces that overlay; an open popup follows its feature, by `id` or else role and label
//   fit(names, {wide})    frames those overlays, or all; `home` if they are empty
//   empty()               true while no overlay has anything to frame
//   pick()                a promise of the next click's position, or of null if it is cancelled
//   preview(position)     marks a position that is being typed; null removes the mark
//
// A feature's properties, which sar/chart/printed reads too (a new role needs a row in its symbols.py):
//   role, kind            what it is, and a unit's kind: see roles.js
//   phase, exercise       of an alert or case; an exercise is violet, and real labels come first
//   radius_nm             an error circle round a point
//   faded, fit            true for what is superseded; false to leave it out of the framing
//   label, lines, url     the label, the popup's lines, and its link if on the same site; always shown as text
// Lines take the short way between points, so they may jump at 180° or run past it.

import { button, element, magnification, mount, notice } from "./elements.js";
import { near } from "./geodesy.js";
import { addGraticule } from "./graticule.js";
import { createLayerSwitcher } from "./layers.js";
import { Overlays } from "./overlays.js";
import { placesInView, point } from "./places.js";
import { addCursorPosition, addScale } from "./readouts.js";
import { createRuler } from "./ruler.js";
import { addShoreline } from "./shoreline.js";
import { followSize } from "./sizing.js";

const [REGIONS, PLACES, PREVIEW] = [Symbol("regions"), Symbol("places"), Symbol("preview")];
const WHOLE_WORLD = [-180, -60, 180, 70];
// A lone position is shown with some 30 NM round it, which usually brings in a coast.
const POINT_ZOOM = 9;
const CLOSEST_FIT_ZOOM = 13;

export function createMap(container, { regions, home, places, layers } = {}) {
  const labels = container.dataset;
  const map = L.map(container, {
    center: [0, 0],
    zoom: 2,
    minZoom: 1,
    maxZoom: 16,
    maxBounds: [[-85, -Infinity], [85, Infinity]],
    maxBoundsViscosity: 1,
    zoomControl: false,
    attributionControl: false,
    fadeAnimation: false,
    trackResize: false,
  });
  const overlays = new Overlays(map, labels);
  const sizing = followSize(map, () => postponedFit?.());
  let postponedFit = null;

  function fit(names, { wide = false } = {}) {
    const size = sizing.release();
    // A map in a closed panel has no size to fit anything to, until the panel opens.
    postponedFit = size.x && size.y ? null : () => fit(names, { wide });
    if (postponedFit) return;
    const [west, south, east, north] = home ?? WHOLE_WORLD;
    const bounds = overlays.bounds(names) ?? L.latLngBounds([south, west], [north, east < west ? east + 360 : east]);
    const lone = bounds.getSouthWest().equals(bounds.getNorthEast());
    const padding = [Math.min(64, size.x / 8), Math.min(40, size.y / 8)];
    // A wall display has more pixels to the same stretch of sea.
    const closer = Math.round(Math.log2(magnification(map)));
    map.fitBounds(bounds, { padding, maxZoom: closer + (lone || wide ? POINT_ZOOM : CLOSEST_FIT_ZOOM), animate: false });
  }

  const hint = notice(map, "chart-hint");
  let finishPick = null;

  function pick() {
    finishPick?.(null);
    sizing.hold();
    hint.textContent = labels.pick;
    hint.append(button(labels.cancel, "M-6-6 6 6M6-6-6 6", () => finishPick(null)));
    container.classList.add("chart-picking");
    return new Promise((resolve) => {
      finishPick = (position) => {
        finishPick = null;
        hint.textContent = "";
        container.classList.remove("chart-picking");
        resolve(position);
      };
    });
  }

  function onKey(event) {
    if (event.key !== "Escape") return;
    if (finishPick) {
      event.preventDefault(); // a dialog that asked for the position stays open
      finishPick(null);
    } else if (container.contains(event.target)) ruler.close();
  }

  fit();
  mount(map, "bottomright", element("div", "chart-credits")).append(element("span", "", labels.credit));
  const tools = mount(map, "bottomright", element("div", "chart-tools"));
  const ruler = createRuler(map, labels);
  tools.append(
    ...(layers?.length ? [createLayerSwitcher(map, layers, labels)] : []),
    ruler.control,
    button(labels.fit, "M-8-3V-8H-3M3-8H8V-3M8 3V8H3M-3 8H-8V3", () => fit()),
    button(labels.zoomIn, "M-7 0H7M0-7V7", () => map.zoomIn()),
    button(labels.zoomOut, "M-7 0H7", () => map.zoomOut()),
  );
  addShoreline(map, labels);
  addGraticule(map);
  addScale(map, labels);
  addCursorPosition(map);

  const asRegion = ({ geometry, properties }) => ({ geometry, properties: { role: "region", label: properties?.label } });
  overlays.show(REGIONS, { features: (regions?.features ?? []).map(asRegion) });
  const showPlaces = () => overlays.show(PLACES, placesInView(map, places ?? []));
  map.on("moveend", showPlaces);
  showPlaces();

  map.on("click", ({ latlng }) => {
    if (finishPick) finishPick({ latitude: latlng.lat, longitude: near(latlng.lng, 0) });
    else ruler.click(latlng);
  });
  document.addEventListener("keydown", onKey);
  map.on("unload", () => {
    finishPick?.(null);
    document.removeEventListener("keydown", onKey);
  });

  return {
    leaflet: map,
    show: (name, collection) => overlays.show(name, collection),
    fit,
    empty: () => !overlays.bounds(),
    pick,
    preview: (position) => overlays.show(PREVIEW, position && { features: [point(position, { role: "preview" })] }),
  };
}
