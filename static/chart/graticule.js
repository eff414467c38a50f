// Parallels and meridians, labelled along the left and top edges.

import { element, magnification } from "./elements.js";
import { formatLatitude, formatLongitude } from "./geodesy.js";

const STEPS_MINUTES = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 900, 1800, 3600];
const SPACING_PX = 120;

function multiples(low, high, stepMinutes) {
  const [first, last] = [Math.ceil((low * 60) / stepMinutes), Math.floor((high * 60) / stepMinutes)];
  return Array.from({ length: last - first + 1 }, (_, i) => ((first + i) * stepMinutes) / 60);
}

function meridian(longitude, decimals) {
  const text = formatLongitude(longitude, decimals);
  return longitude % 180 ? text : text.slice(0, -1); // 0° and 180° are neither east nor west
}

export function addGraticule(map) {
  const pane = map.createPane("graticule");
  const sheet = pane.appendChild(element("div", "chart-graticule"));

  function line(className, edge, offsetPx, text) {
    const node = element("div", className);
    node.style[edge] = `${offsetPx}px`;
    node.append(element("span", "", text));
    return node;
  }

  function draw() {
    const [bounds, size] = [map.getBounds(), map.getSize()];
    const minutesPerPixel = (360 * 60) / map.options.crs.scale(map.getZoom());
    const spacingPx = SPACING_PX * magnification(map);
    const step = STEPS_MINUTES.find((minutes) => minutes >= minutesPerPixel * spacingPx) ?? 3600;
    const decimals = step >= 60 ? null : step >= 1 ? 0 : 1;
    const [south, north] = [Math.max(bounds.getSouth(), -85), Math.min(bounds.getNorth(), 85)];
    const pixel = (lat, lng) => map.latLngToContainerPoint([lat, lng]);
    L.DomUtil.setPosition(sheet, map.containerPointToLayerPoint([0, 0]));
    Object.assign(sheet.style, { width: `${size.x}px`, height: `${size.y}px` });
    sheet.hidden = false;
    sheet.replaceChildren(
      ...multiples(bounds.getWest(), bounds.getEast(), step).map((lng) =>
        line("chart-meridian", "left", pixel(0, lng).x, meridian(lng, decimals)),
      ),
      ...multiples(south, north, step)
        .filter((lat) => pixel(lat, 0).y > 36) // clear of the meridians' labels
        .map((lat) => line("chart-parallel", "top", pixel(lat, 0).y, formatLatitude(lat, decimals))),
    );
  }

  map.on("zoomanim", () => (sheet.hidden = true));
  map.on("move moveend resize", draw);
  draw();
}
