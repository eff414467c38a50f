// The small pieces of DOM that the map is made of. Words always go in as text, never as markup.

export function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** How many times their usual size symbols and words are drawn: more than 1 on a wall display. */
export const magnification = (map) => Number(getComputedStyle(map.getContainer()).getPropertyValue("--chart-zoom")) || 1;

/** A drawing, 24 units square about its centre, from pairs of class name and path data. */
export function drawing(...paths) {
  const create = (tag) => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const svg = create("svg");
  svg.setAttribute("viewBox", "-12 -12 24 24");
  svg.setAttribute("aria-hidden", "true");
  for (const [className, data] of paths) {
    const path = svg.appendChild(create("path"));
    path.setAttribute("class", className);
    path.setAttribute("d", data);
  }
  return svg;
}

export function button(title, pathData, onClick) {
  const node = Object.assign(element("button", "chart-button"), { type: "button", title });
  node.setAttribute("aria-label", title);
  node.append(drawing(["chart-ink", pathData]));
  node.addEventListener("click", onClick);
  return node;
}

/** Puts `node` in a corner of the map, where clicks on it do not reach the chart. */
export function mount(map, position, node) {
  L.DomEvent.disableClickPropagation(node);
  Object.assign(L.control({ position }), { onAdd: () => node }).addTo(map);
  return node;
}

/** A line at the top of the map that is hidden while it has nothing to say. */
export function notice(map, className) {
  const node = element("div", `chart-notice ${className}`);
  node.setAttribute("role", "status");
  return mount(map, "topright", node);
}

/** A marker made of `children`, with the centre of its box on the position. */
export function marker(latlng, className, children, { size = 28, ...options } = {}) {
  const html = element("div", "chart-mark");
  html.append(...children);
  const icon = L.divIcon({ html, className, iconSize: [size, size] });
  return L.marker(latlng, { icon, keyboard: false, ...options });
}
