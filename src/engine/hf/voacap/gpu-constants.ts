import type { Substitutions } from '../../../compute/gpu/shader';
import { FIELD_DEGREE } from '../../../propagation/hf/magnetic-field';
import { THERMAL_NOISE_DBW_PER_HZ } from '../../../propagation/hf/man-made-noise';
import { LAYER_E, LAYER_ES, LAYER_F1, LAYER_F2 } from '../../../propagation/hf/mode-code';
import { ABSORBING_KM, COLLISIONS } from '../../../propagation/hf/voacap/absorption';
import { LONG_FROM_KM, SHORT_TO_KM } from '../../../propagation/hf/voacap/circuit';
import { MIN_FOF2_MHZ } from '../../../propagation/hf/voacap/control-point';
import { E_CUSP_DEVIATION, E_MUF_ECHO } from '../../../propagation/hf/voacap/e-layer';
import { POLE } from '../../../propagation/hf/voacap/geomagnetic-field';
import { EARTH_RADIUS_KM, LIGHT_KM_PER_MS } from '../../../propagation/hf/voacap/hop';
import { ABOVE_E, ABOVE_F1, ECHOES, F2_NOSE_RATIOS } from '../../../propagation/hf/voacap/ionogram';
import { E_PEAK_KM, E_SEMI_THICKNESS_KM, SPORADIC_E_KM } from '../../../propagation/hf/voacap/layers';
import { MAX_DECILE_DB } from '../../../propagation/hf/voacap/mode';
import { GALACTIC, MAN_MADE, NO_NOISE_DB } from '../../../propagation/hf/voacap/noise';
import { MAX_POINTS } from '../../../propagation/hf/voacap/path';
import { BEST_ELEVATION_DEG } from '../../../propagation/hf/voacap/path-end';
import { DECILE, PERCENTILE_DEVIATES } from '../../../propagation/hf/voacap/probability';
import { LOWER_HEIGHTS_KM, PROFILE_POINTS, TAIL_JOIN } from '../../../propagation/hf/voacap/profile';
import { SCAN_LENGTHS } from '../../../propagation/hf/voacap/reflectrix';
import { NO_MULTIPATH, NO_SIGNAL_LOSS_DB } from '../../../propagation/hf/voacap/reliability';
import { MAX_HOP_RAYS, MAX_MODES, MAX_RAYS } from '../../../propagation/hf/voacap/results';
import { SERIES_COLUMNS, SERIES_ROWS } from '../../../propagation/hf/voacap/series';
import { OUTPUT_NAMES } from './batch';

/** The tables and sizes that shaders/hf/voacap takes from its twins. */
// biome-ignore format: grouped by the file they come from
export const VOACAP_CONSTANTS: Substitutions = {
  FIELD_DEGREE, POLE, THERMAL_NOISE_DBW_PER_HZ, LAYER_E, LAYER_F1, LAYER_F2, LAYER_ES,
  ABSORBING_KM, COLLISIONS, LONG_FROM_KM, SHORT_TO_KM, EARTH_RADIUS_KM, LIGHT_KM_PER_MS,
  E_CUSP_DEVIATION, E_MUF_ECHO: Object.values(E_MUF_ECHO),
  ABOVE_E, ABOVE_F1, ECHOES, F2_NOSE_RATIOS, E_PEAK_KM, E_SEMI_THICKNESS_KM, SPORADIC_E_KM,
  MAX_HOP_RAYS, MAX_MODES, MAX_POINTS, MAX_RAYS, MAX_DECILE_DB, BEST_ELEVATION_DEG,
  GALACTIC: Object.values(GALACTIC), MAN_MADE: Object.values(MAN_MADE), NO_NOISE_DB,
  DECILE, PERCENTILE_DEVIATES, NO_MULTIPATH, NO_SIGNAL_LOSS_DB,
  LOWER_POINTS: LOWER_HEIGHTS_KM.length, PROFILE_POINTS, TAIL_JOIN,
  SCAN_LENGTHS, MIN_FOF2_MHZ, SERIES_COLUMNS, SERIES_ROWS, OUTPUT_COUNT: OUTPUT_NAMES.length,
};
