/** What the planning tools start from, in the page and on the command line alike. */
export const TOOL_DEFAULTS = { meshReachKm: 50, highGroundRadiusM: 500, relayMastM: 10, minTiltDeg: 0, maxTiltDeg: 12 };
