// Keeps labels off each other and off the symbols.

import { magnification } from "./elements.js";
import { ROLES } from "./roles.js";

const GAP_PX = 2;

/** The share of a label that may be covered before it is hidden. Alerts and cases are always named. */
const tolerated = (rank) => (rank >= ROLES.case.rank ? Infinity : rank > ROLES.place.rank ? 0.2 : 0);

const overlap = (a, b) =>
  Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left) + GAP_PX) *
  Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) + GAP_PX);

/** Offsets of a label's top left corner from its symbol's centre, best first. */
function offsets(width, height, reach) {
  const [right, left, middle] = [reach, -reach - width, -height / 2];
  const [above, below] = [-reach - height, reach];
  const corners = [above + 4, below - 4].flatMap((y) => [[right - 4, y], [left + 4, y]]);
  return [[right, middle], [left, middle], [-width / 2, above], [-width / 2, below], ...corners];
}

export function arrangeLabels(map) {
  const container = map.getContainer();
  const zoom = magnification(map);
  const frame = container.getBoundingClientRect();
  const boxes = (selector) => [...container.querySelectorAll(selector)].map((node) => node.getBoundingClientRect());
  const taken = boxes(".chart-feature:not(.chart-role-place) path.chart-body, .chart-feature .chart-ink, .leaflet-control");
  // Everything is measured before anything is moved, so that the page is laid out once.
  const labels = [...container.querySelectorAll(".chart-label")]
    .map((node) => ({
      node,
      rank: Number(node.dataset.rank),
      size: [node.offsetWidth * zoom, node.offsetHeight * zoom],
      mark: node.parentNode.getBoundingClientRect(),
      small: node.closest(".chart-role-place"),
    }))
    .sort((a, b) => b.rank - a.rank);

  for (const { node, rank, size: [width, height], mark, small } of labels) {
    const [x, y] = [mark.left + mark.width / 2, mark.top + mark.height / 2];
    const inView = x >= frame.left && x <= frame.right && y >= frame.top && y <= frame.bottom;
    const centred = node.closest(".chart-role-region") ? [[-width / 2, -height / 2]] : [];
    const choices = [...centred, ...offsets(width, height, zoom * (small || !mark.width ? 7 : 19))].map(([dx, dy]) => {
      const box = { left: x + dx, top: y + dy, right: x + dx + width, bottom: y + dy + height };
      const clipped = Math.max(0, Math.floor(overlap(box, box) - overlap(box, frame)));
      return { dx, dy, box, cost: inView ? taken.reduce((sum, other) => sum + overlap(box, other), clipped) : 0 };
    });
    const best = choices.reduce((a, b) => (b.cost < a.cost ? b : a));
    const hidden = best.cost > tolerated(rank) * width * height;
    node.style.translate = `${Math.round(best.dx / zoom)}px ${Math.round(best.dy / zoom)}px`;
    node.classList.toggle("chart-crowded", hidden);
    if (inView && !hidden) taken.push(best.box);
  }
}
