// Follows the size of a map's container. A banner above it or a time bar below it comes at any moment, and were
// the map to keep its centre, a click would land miles from where it was aimed. So once the map is in use, the
// sea stays where it is on the screen. Until then it keeps its centre, and with it what was framed.

/** Unaffected by scrolling. */
const topOf = (element) => (element ? element.offsetTop + topOf(element.offsetParent) : 0);

/** `hold()` says that the map is in use, as a press on it does. `release()` ends that, and gives the size. */
export function followSize(map, resized) {
  const container = map.getContainer();
  let held = false;
  let top = topOf(container);

  function follow() {
    const before = map.getSize();
    const lost = before.y - container.clientHeight;
    const still = held && before.x > 0 && before.x === container.clientWidth;
    // What the top edge did not lose, the bottom one did.
    const fromTop = Math.min(Math.max(topOf(container) - top, Math.min(lost, 0)), Math.max(lost, 0));
    top = topOf(container);
    map.invalidateSize({ pan: !still });
    if (still && fromTop) map.panBy([0, fromTop], { animate: false });
  }

  const hold = () => (held = true);
  container.addEventListener("pointerdown", hold, true);
  const observer = new ResizeObserver(() => {
    follow();
    resized();
  });
  observer.observe(container);
  map.on("unload", () => observer.disconnect());

  return {
    hold,
    release() {
      held = false;
      follow();
      return map.getSize();
    },
  };
}
