// Thousands of ships on one canvas. It is painted when the map comes to rest, and slides with it meanwhile.

import { magnification } from "../chart/elements.js";
import { near } from "../chart/geodesy.js";

const MARGIN = 0.3; // of the view, painted beyond each edge
const NAMED_UP_TO = 60;
const NAMED_FROM_ZOOM = 6; // further out, the names would bury the coast
const SMALL_FROM = 800;
const REACH_PX = 14;

/** Solid for ten minutes, then fading until it is an hour old. */
const opacity = (ageS) => 1 - 0.7 * Math.min(Math.max((ageS - 600) / 3000, 0), 1);

const HULL = [[0, -7], [4, 5], [0, 3], [-4, 5]];
const STOPPED = [[0, -4], [4, 0], [0, 4], [-4, 0]];
const WINGS = [[0, -8], [1.5, -2], [8, 2], [1.5, 2], [3, 8], [-3, 8], [-1.5, 2], [-8, 2], [-1.5, -2]];

export class ShipCanvas {
  #canvas = Object.assign(document.createElement("canvas"), { className: "leaflet-zoom-hide" });
  #painted = [];

  constructor(map, reckonedMark) {
    Object.assign(this, { map, reckonedMark });
    map.createPane("traffic").append(this.#canvas);
  }

  /** `sinceS` is how long ago the ships' ages were true. */
  paint(ships, sinceS) {
    const { map } = this;
    const view = map.getSize();
    const margin = view.multiplyBy(MARGIN).round();
    const corner = map.containerPointToLayerPoint(margin.multiplyBy(-1));
    const context = this.#clear(corner, ships.length ? view.add(margin).add(margin) : L.point(0, 0));
    const box = L.bounds(corner, corner.add(view).add(margin).add(margin));
    const middle = map.getCenter().lng;
    this.#painted = ships
      .map((ship) => ({ ship, at: map.latLngToLayerPoint(L.latLng(ship.latitude, near(ship.longitude, middle))) }))
      .filter(({ at }) => box.contains(at));
    this.#canvas.dataset.ships = this.#painted.length;

    const style = getComputedStyle(map.getContainer());
    const [colour, reckonedColour] = ["--chart-ship", "--chart-reckoned"].map((name) => style.getPropertyValue(name));
    const zoom = magnification(map);
    const scale = zoom * (this.#painted.length > SMALL_FROM ? 0.65 : 1);
    Object.assign(context, { fillStyle: colour, strokeStyle: reckonedColour, lineWidth: 1.5, font: `${11 * zoom}px ${style.fontFamily}` });
    for (const { ship, at } of this.#painted) {
      context.globalAlpha = ship.reckoned ? 1 : opacity(ship.age_s + sinceS);
      outline(context, ship, at, scale);
      if (ship.reckoned) context.stroke();
      else context.fill();
    }
    // A casing in the sea's colour keeps a name legible over the probability map.
    Object.assign(context, { strokeStyle: style.getPropertyValue("--chart-sea"), lineWidth: 3 * zoom, lineJoin: "round" });
    if (this.#painted.length <= NAMED_UP_TO && map.getZoom() >= NAMED_FROM_ZOOM) this.#name(context, sinceS, zoom);
  }

  /** The ship nearest to a layer point, if one is within a fingertip of it. */
  shipAt(point) {
    let best = { distance: REACH_PX };
    for (const { ship, at } of this.#painted) {
      const distance = at.distanceTo(point);
      if (distance < best.distance) best = { distance, ship };
    }
    return best.ship;
  }

  #clear(corner, size) {
    const [canvas, ratio] = [this.#canvas, Math.min(devicePixelRatio, 2)];
    L.DomUtil.setPosition(canvas, corner);
    Object.assign(canvas, { width: size.x * ratio, height: size.y * ratio });
    Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
    const context = canvas.getContext("2d");
    context.setTransform(ratio, 0, 0, ratio, -corner.x * ratio, -corner.y * ratio);
    return context;
  }

  #name(context, sinceS, zoom) {
    const taken = [];
    for (const { ship, at } of this.#painted) {
      const text = ship.reckoned ? `${ship.name} (${this.reckonedMark})` : ship.name;
      const room = L.bounds(at.add([9 * zoom, -7 * zoom]), at.add([9 * zoom + context.measureText(text).width, 7 * zoom]));
      if (!text || taken.some((other) => other.overlaps(room))) continue;
      taken.push(room);
      context.globalAlpha = ship.reckoned ? 1 : opacity(ship.age_s + sinceS);
      context.strokeText(text, at.x + 9 * zoom, at.y + 4 * zoom);
      context.fillText(text, at.x + 9 * zoom, at.y + 4 * zoom);
    }
  }
}

function outline(context, { kind, course_deg: course, speed_kt: speed }, at, scale) {
  const moving = course !== null && speed !== null && speed >= 0.5;
  const angle = moving ? (course * Math.PI) / 180 : 0;
  const [cos, sin] = [Math.cos(angle) * scale, Math.sin(angle) * scale];
  context.beginPath();
  for (const [x, y] of kind === "aircraft" ? WINGS : moving ? HULL : STOPPED) {
    context.lineTo(at.x + x * cos - y * sin, at.y + x * sin + y * cos);
  }
  context.closePath();
}
