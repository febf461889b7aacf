import fc from 'fast-check';
import './loopback-only.js';

fc.configureGlobal({ seed: 20_261_221, numRuns: 100 });
