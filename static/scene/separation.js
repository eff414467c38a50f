// Which aircraft share area, time and altitude, by the rules of scene/air/aircraft.py. What is not known counts as shared.

import { overlap } from "./shapes.js";

export const levelsOf = ({ descends, assigned, planned, reported }) =>
  descends ? [] : [assigned, planned, reported].filter((level) => level !== undefined);

export function conflicts(aircraft, now, { ft, roundingNm }) {
  function shareAltitude(a, b) {
    const gaps = levelsOf(a).flatMap((one) => levelsOf(b).map((other) => Math.abs(one - other)));
    return !gaps.length || Math.min(...gaps) < ft;
  }
  function shareTime(a, b) {
    // One that has outstayed its endurance with no exit report is still there.
    const start = Math.max(a.arrives ?? now, b.arrives ?? now);
    return [a, b].every(({ leaves }) => !(leaves > now) || start <= leaves);
  }
  const shareArea = (a, b) => a.roams || b.roams || overlap(a.area.corners, b.area.corners, roundingNm);
  const counted = aircraft.filter(({ counts }) => counts);
  const pairs = counted.flatMap((a, place) => counted.slice(place + 1).map((b) => [a, b]));
  return pairs.filter((pair) => shareAltitude(...pair) && shareTime(...pair) && shareArea(...pair));
}
