// The constants of classes.ts.
const COVER_BUILT_UP = ${COVER_BUILT_UP}u;
const COVER_SEA = ${COVER_SEA}u;
const COVER_BUILDING = ${COVER_BUILDING}u;
const ROOF_UNIT_M = f32(${ROOF_UNIT_M});
const MAYBE_SEA = ${MAYBE_SEA}u;
