// Turns one GeoJSON feature into Leaflet layers, on any copy of the world.

import { element, magnification, marker } from "./elements.js";
import { moved, near } from "./geodesy.js";
import { arrow, gravity, roleOf, startMark } from "./roles.js";

const ARROW_ROOM_PX = 44;

/** Positions without a jump at 180°. */
function unbroken(coordinates, lng) {
  return coordinates.map(([x, y]) => L.latLng(y, (lng = near(x, lng ?? x))));
}

/** A geometry as a list of {point}, {line} and {rings}. */
function partsOf(geometry) {
  if (!geometry) return [];
  const { type, coordinates } = geometry;
  if (type === "GeometryCollection") return geometry.geometries.flatMap(partsOf);
  if (type.startsWith("Multi")) {
    return coordinates.flatMap((single) => partsOf({ type: type.slice(5), coordinates: single }));
  }
  if (!coordinates.length) return [];
  if (type === "Point") return [{ point: unbroken([coordinates])[0] }];
  if (type === "LineString") return [{ line: unbroken(coordinates) }];
  const middle = L.latLngBounds(unbroken(coordinates[0])).getCenter().lng;
  return [{ rings: coordinates.map((ring, hole) => unbroken(ring, hole ? middle : undefined)) }];
}

function errorCircle(centre, radiusNm) {
  return Array.from({ length: 120 }, (_, i) => L.latLng(moved(centre, i * 3, radiusNm)));
}

function classesOf({ role, phase, faded, exercise }) {
  const word = (value) => String(value).toLowerCase().replace(/[^a-z_-]/g, "");
  return `chart-feature chart-role-${word(role)} chart-phase-${exercise ? "exercise" : word(phase ?? "none")}${faded ? " chart-faded" : ""}`;
}

/** One part of a feature. `layers` draws it for the map's present zoom, `shift` degrees to the east. */
export class Part {
  static of(feature) {
    return partsOf(feature.geometry).map((shape, index) => new Part(shape, feature, index));
  }

  constructor({ point, line, rings }, { id, properties }, index) {
    Object.assign(this, { point, line, rings, properties: properties ?? {} });
    const { role, label, radius_nm: radiusNm, faded } = this.properties;
    this.role = roleOf(this.properties);
    this.rank = this.role.rank + 2 * gravity(this.properties) - (faded ? 4 : 0);
    this.circle = point && radiusNm > 0 ? errorCircle(point, radiusNm) : null;
    this.bounds = L.latLngBounds(this.circle ?? line ?? rings?.[0] ?? [point]);
    this.identity = JSON.stringify([id ?? [role, label, label ? null : this.bounds], index]);
  }

  layers(map, shift) {
    const className = classesOf(this.properties);
    const { label, lines, url } = this.properties;
    const interactive = Boolean(lines?.length || url || (label && this.point));
    const place = ({ lat, lng }) => L.latLng(lat, lng + shift);
    const mark = (latlng, children, options) =>
      marker(place(latlng), className, children, { interactive, zIndexOffset: this.rank * 1000, ...options });
    const caption = label ? [element("span", "chart-label", label)] : [];
    caption.forEach((node) => (node.dataset.rank = this.rank));
    const bare = { size: 0, interactive: false };

    if (this.point) {
      const symbol = mark(this.point, [...this.role.symbol(this.properties), ...caption], { keyboard: interactive });
      if (!this.circle) return [symbol];
      return [symbol, L.polygon(this.circle.map(place), { className: `${className} chart-error`, interactive: false })];
    }
    if (this.rings) {
      const rings = this.rings.map((ring) => ring.map(place));
      const corner = this.rings[0].reduce((best, at) => (at.lat + at.lng / 4 > best.lat + best.lng / 4 ? at : best));
      const anchor = this.properties.role === "region" ? inside(this.rings[0], this.bounds) : corner;
      return [L.polygon(rings, { className: `${className} chart-filled`, interactive }), mark(anchor, caption, bare)];
    }
    const path = this.line.map(place);
    const anchor = this.role.start ? this.line.at(-1) : halfway(this.line);
    return [
      L.polyline(path, { className, interactive: false }),
      L.polyline(path, { className: "chart-touch", interactive }),
      mark(anchor, caption, bare),
      ...(this.role.start ? [mark(this.line[0], [startMark()], { interactive: false })] : []),
      ...(this.role.arrows ? arrows(map, this.line) : []).map(([at, node]) => mark(at, [node], { interactive: false })),
    ];
  }
}

function halfway(line) {
  return L.latLngBounds(line[(line.length - 1) >> 1], line[line.length >> 1]).getCenter();
}

/** The middle of the widest stretch of a ring's middle parallel. */
function inside(ring, bounds) {
  const { lat } = bounds.getCenter();
  const crossings = ring
    .map((a, i) => [a, ring[(i + 1) % ring.length]])
    .filter(([a, b]) => a.lat > lat !== b.lat > lat)
    .map(([a, b]) => a.lng + ((lat - a.lat) / (b.lat - a.lat)) * (b.lng - a.lng))
    .sort((a, b) => a - b);
  let [west, east] = [ring[0].lng, ring[0].lng];
  for (let i = 0; i < crossings.length; i += 2) {
    if (crossings[i + 1] - crossings[i] > east - west) [west, east] = crossings.slice(i);
  }
  return L.latLng(lat, (west + east) / 2);
}

/** Positions and drawings of arrowheads: mid-leg, and never crowded. */
function arrows(map, line) {
  const pixels = line.map((latlng) => map.project(latlng));
  const found = [];
  const roomPx = ARROW_ROOM_PX * magnification(map);
  let last = pixels[0];
  for (let i = 1; i < pixels.length; i++) {
    const leg = pixels[i].subtract(pixels[i - 1]);
    const middle = pixels[i - 1].add(leg.divideBy(2));
    const room = found.length ? roomPx : roomPx / 3;
    if (middle.distanceTo(last) < room || !(leg.x || leg.y)) continue;
    const node = arrow();
    node.style.rotate = `${Math.atan2(leg.y, leg.x)}rad`;
    found.push([map.unproject((last = middle)), node]);
  }
  return found;
}
