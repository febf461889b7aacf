export { type NodeHostOptions, nodeHost } from './host';
export { openTerrain } from './terrain';
