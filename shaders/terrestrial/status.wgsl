// The bits of status.ts.
const STATUS_REACHED = ${reached}u;
const STATUS_CLEAR = ${clear}u;
const STATUS_TROPOSCATTER = ${troposcatter}u;
const STATUS_BUILDING = ${building}u;
const STATUS_OUT_OF_RANGE = ${outOfRange}u;
const STATUS_NO_TERRAIN = ${noTerrain}u;
const STATUS_TERRAIN_FREE = ${terrainFree}u;
const STATUS_ANY_CLEAR = ${anyClear}u;
