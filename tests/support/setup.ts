import fc from 'fast-check';
import { afterAll } from 'vitest';
import { closeBrowsers } from './browsers';
import './preload.js';

fc.configureGlobal({ seed: 20_261_221, numRuns: 100 });

afterAll(closeBrowsers);
