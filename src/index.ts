export { InputError } from './core/errors';
export type { Notice, Progress, Task } from './core/task';
export { type BackendChoice, type Compute, type Device, openCompute } from './engine/compute';
export type { Host } from './engine/host';
export { predict } from './engine/predict/predict';
export type { Prediction } from './engine/predict/predictor';
export { bearingDeg, destination, distanceM, type LatLon } from './geo/sphere';
