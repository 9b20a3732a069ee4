/** Runs with these RMSEs, as fresh draws of a simulation unless `extra` says otherwise. */
export function resultsFrom(errorsById, extra = {}) {
  return Object.values(errorsById)[0].map((_, run) => ({
    run: run + 1,
    setting: 3,
    bayesError: 1,
    trainingRows: 80,
    testRows: 20,
    members: [],
    estimators: Object.entries(errorsById).map(([id, errors]) => ({
      id,
      fallbacks: 0,
      // Two estimators differ clearly in one run if their errors are 2 or more apart.
      partErrors: [-2, -1, 0, 1, 2].map((part) => errors[run] + (id === 'kfc' ? part : 0)),
      scores: {
        task: 'regression',
        error: errors[run],
        interval: [0.9 * errors[run], 1.1 * errors[run]],
        standardErrors: {},
        r2: 1 - (errors[run] / 100) ** 2,
        mae: errors[run] / 2,
      },
    })),
    ...extra,
  }));
}
