import { InputError, messageOf } from '../../base/errors';
import { PAPER_NOISE, paperSpec, SIMULATIONS, withoutShifts } from '../../data/simulation/paper-simulations';
import { simulate as draw, drawnRows } from '../../data/simulation/simulate';
import { writeCsv } from '../../data/writing/write-csv';
import { runSeed } from '../../study/scoring/split';
import { labelsOf, oneOf } from '../../study/settings/codecs';
import { DEFAULT_SEED } from '../../study/settings/method-settings';
import { parsedFlag, studyFlag, studyFlags, type Command } from '../flags';
import { print } from '../output';

const PARTS = oneOf({ train: 'Training rows', test: 'Test rows', all: 'Both' });

function simulationNamed(name: string): keyof typeof SIMULATIONS {
  try {
    return oneOf(labelsOf(SIMULATIONS)).parse(name);
  } catch (error) {
    throw new InputError(`The simulation ${messageOf(error)}.`);
  }
}

export const simulate: Command = {
  operands: ['NAME'],
  summary: `Print one of the paper’s simulations as CSV: ${Object.keys(SIMULATIONS).join(', ')}`,
  flags: {
    ...studyFlags('task', 'seed', 'size', 'noise', 'shifts'),
    part: { value: 'train|test|all', help: 'Which rows to print; the training rows by default.' },
  },
  run([name], flags) {
    const spec = paperSpec(simulationNamed(name), studyFlag(flags, 'size'));
    const simulation = {
      spec: studyFlag(flags, 'shifts') === false ? withoutShifts(spec) : spec,
      task: studyFlag(flags, 'task') ?? 'regression',
      noise: studyFlag(flags, 'noise') ?? PAPER_NOISE,
    };
    const drawn = draw(simulation, runSeed(studyFlag(flags, 'seed') ?? DEFAULT_SEED, 1));
    print(writeCsv(...drawnRows(drawn, parsedFlag(flags, 'part', PARTS) ?? 'train')));
  },
};
