// The outlines of areas and zones, as planning/search/shapes.py and scene/air/zones.py lay them.

import { measure, moved } from "../chart/geodesy.js";

const USUAL_STRIP_NM = 2;
const halfway = (from, to) => moved(from, measure(from, to).bearingDeg, measure(from, to).distanceNm / 2);

/** The course is the direction of creep, and the width is measured along it. */
export function rectangle(centre, courseDeg, lengthNm, widthNm) {
  return [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([ahead, right]) => {
    const turnDeg = (Math.atan2(right * lengthNm, ahead * widthNm) * 180) / Math.PI;
    return moved(centre, courseDeg + turnDeg, Math.hypot(lengthNm, widthNm) / 2);
  });
}

/** The reverse of `rectangle`. */
export function figuresOf([first, second, third]) {
  const centre = halfway(first, third);
  const [lengthNm, widthNm] = [measure(second, third).distanceNm, measure(first, second).distanceNm];
  return { centre, courseDeg: measure(centre, halfway(second, third)).bearingDeg, lengthNm, widthNm };
}

/** A circle round one position, a strip between two, or the polygon of more. */
export function zoneOutline(positions, sizeNm) {
  if (positions.length > 2) return positions;
  if (positions.length === 1) return Array.from({ length: 72 }, (_, step) => moved(positions[0], step * 5, sizeNm));
  return [positions, [...positions].reverse()].flatMap(([end, other]) =>
    [90, -90].map((turnDeg) => moved(end, measure(end, other).bearingDeg + turnDeg, (sizeNm ?? USUAL_STRIP_NM) / 2)),
  );
}

/** Whether two convex outlines overlap by more than `roundingNm`: they do unless a side of one parts them. */
export function overlap(first, second, roundingNm) {
  const ways = [first, second].map((outline) => outline.map((corner) => measure(first[0], corner)));
  if (ways.flat().includes(null)) return false;
  const flat = ({ bearingDeg, distanceNm }) => [Math.sin, Math.cos].map((part) => distanceNm * part((bearingDeg * Math.PI) / 180));
  const rings = ways.map((ring) => ring.map(flat));
  return rings.every((ring) =>
    ring.every(([x, y], corner) => {
      const [dx, dy] = [ring.at(corner - 1)[0] - x, ring.at(corner - 1)[1] - y];
      if (!dx && !dy) return true;
      const [a, b] = rings.map((points) => points.map(([east, north]) => (east * dy - north * dx) / Math.hypot(dx, dy)));
      return Math.min(Math.max(...a) - Math.min(...b), Math.max(...b) - Math.min(...a)) > roundingNm;
    }),
  );
}
