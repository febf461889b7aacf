// Earlier names of the library's exports. Programs that use them keep working.
import type { CalibrationFit } from './analysis/calibration/fit';
import type { DriveTestComparison } from './analysis/calibration/residuals';
import { analyseCoverage, type CoverageReport } from './analysis/coverage-statistics';
import type { SearchResult } from './analysis/search/search-result';
import type { ImportResult } from './jobs/import';

/** @deprecated Use `analyseCoverage`. */
export const surveyCoverage: typeof analyseCoverage = analyseCoverage;
/** @deprecated Use `CoverageReport`. */
export type Survey = CoverageReport;
/** @deprecated Use `DriveTestComparison`. */
export type Comparison = DriveTestComparison;
/** @deprecated Use `CalibrationFit`. */
export type Fit = CalibrationFit;
/** @deprecated Use `SearchResult`. */
export type Proposal = SearchResult;
/** @deprecated Use `ImportResult`. */
export type Imported = ImportResult;
