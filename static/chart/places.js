// Chooses which known places to name at the present zoom.

import { magnification } from "./elements.js";
import { near } from "./geodesy.js";

const MIN_ZOOM = 5;

export const point = ({ latitude, longitude }, properties) => ({
  type: "Feature",
  geometry: { type: "Point", coordinates: [longitude, latitude] },
  properties,
});

/** The places in and about the view that have room. Those earlier in the list win. */
export function placesInView(map, places) {
  if (map.getZoom() < MIN_ZOOM) return { features: [] };
  const roomPx = (map.getZoom() < 8 ? 64 : 28) * magnification(map);
  const [view, centre] = [map.getBounds().pad(0.5), map.getCenter().lng];
  const [features, taken] = [[], []];
  for (const place of places) {
    const latlng = L.latLng(place.latitude, near(place.longitude, centre));
    if (!view.contains(latlng)) continue;
    const pixel = map.project(latlng);
    if (taken.some((other) => other.distanceTo(pixel) < roomPx)) continue;
    taken.push(pixel);
    features.push(point(place, { role: "place", label: place.name }));
  }
  return { features };
}
