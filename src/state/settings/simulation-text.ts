import { InputError } from '../../base/errors';
import { FAMILIES, specProblem, type ClusterSpec, type SimulationSpec } from '../../data/simulation/spec';
import { labelsOf, numbersOf, oneOf, type Codec } from '../../study/settings/codecs';

function parseCluster(text: string): ClusterSpec {
  const [family, ...fields] = text.split(':');
  const [parameters, spreads, shift, [size], slopes, [intercept]] = [0, 1, 2, 3, 4, 5].map((i) =>
    numbersOf(fields[i]),
  );
  return {
    family: oneOf(labelsOf(FAMILIES)).parse(family),
    parameters,
    spreads,
    shift,
    size,
    slopes,
    intercept,
  };
}

/** Clusters joined by `;`, each as family:parameters:spreads:shift:size:slopes:intercept, then any `;lift:1`. */
export const simulationText: Codec<SimulationSpec> = {
  control: { type: 'text' },
  parse(text) {
    const [clusters, lift] = text.split(';lift:');
    const spec = {
      clusters: clusters.split(';').map(parseCluster),
      lift: lift === undefined ? null : numbersOf(lift)[0],
    };
    const problem = specProblem(spec);
    if (problem) throw new InputError(`is impossible: ${problem.replace(/\.$/, '')}`);
    return spec;
  },
  format({ clusters, lift }) {
    const parts = clusters.map(({ family, parameters, spreads, shift, size, slopes, intercept }) =>
      [family, parameters, spreads, shift, size, slopes, intercept].join(':'),
    );
    return [...parts, ...(lift === null ? [] : [`lift:${lift}`])].join(';');
  },
};
