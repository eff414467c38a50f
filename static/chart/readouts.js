// The scale in NM and the position under the cursor.

import { element, magnification, mount } from "./elements.js";
import { formatPosition, measure } from "./geodesy.js";

const SCALE_PX = 140;

/** The scale holds at the latitude of the map's centre. */
export function addScale(map, labels) {
  const bar = element("div", "chart-scale");
  mount(map, "bottomleft", element("div", "chart-readout")).append(bar);

  function draw() {
    const { lat } = map.getCenter();
    const pixelDeg = 360 / map.options.crs.scale(map.getZoom());
    const pixelNm = measure({ lat, lng: 0 }, { lat, lng: pixelDeg }).distanceNm;
    const longestNm = pixelNm * SCALE_PX * magnification(map);
    const power = 10 ** Math.floor(Math.log10(longestNm));
    const lengthNm = power * ([5, 2].find((digit) => digit * power <= longestNm) ?? 1);
    bar.style.width = `${lengthNm / pixelNm}px`;
    bar.textContent = `${Number(lengthNm.toPrecision(1))} ${labels.unit}`;
  }

  map.on("move moveend", draw);
  draw();
}

export function addCursorPosition(map) {
  const readout = mount(map, "bottomleft", element("div", "chart-readout chart-cursor"));
  const container = map.getContainer();
  let pointer = null;

  function draw() {
    const latlng = pointer && map.containerPointToLatLng(pointer);
    readout.textContent = latlng ? formatPosition(latlng, map.getZoom() >= 10 ? 2 : 1) : "";
  }

  // Read from the container, since Leaflet gives a marker's own position for an event on it.
  L.DomEvent.on(container, "pointerdown pointermove", (event) => {
    pointer = map.mouseEventToContainerPoint(event);
    draw();
  });
  // A lifted finger leaves its position on show until the map moves.
  container.addEventListener("pointerleave", ({ pointerType }) => {
    pointer = null;
    if (pointerType === "mouse") draw();
  });
  map.on("moveend", draw);
}
