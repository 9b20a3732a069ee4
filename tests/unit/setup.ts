import fc from 'fast-check';

// A fixed seed, so that a failure on one machine is a failure on every machine.
fc.configureGlobal({ seed: 20_261, numRuns: 100 });
