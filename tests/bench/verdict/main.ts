// Prints how often Compare's verdict errs, and how often it finds a real gap.
import { studentQuantile } from '../../../src/base/math/probability';
import { randomStream } from '../../../src/base/math/random';
import { mean, median } from '../../../src/base/math/statistics';
import { differencesFromBest } from '../../../src/study/comparing/differences';
import { overlapOf, standardErrorOver } from '../../../src/study/comparing/series';
import { detectableGap } from '../../../src/study/comparing/verdicts';
import { toMarkdown } from '../../../src/study/report/table-export';
import { summarise } from '../../../src/study/scoring/summaries';
import { resultsLike, tiedStudy } from '../../support/known-studies';

const STUDIES = Number(process.argv[2] ?? 600);
const CONTENDERS = 12;
/** A run under the paper's settings has this many estimators. */
const ESTIMATORS = 18;

const DESIGNS = [
  { label: 'Fresh draws', kind: 'draws', runs: 5 },
  { label: 'Fresh draws', kind: 'draws', runs: 20 },
  { label: 'Random splits', kind: 'splits', runs: 5 },
  { label: 'Random splits', kind: 'splits', runs: 20 },
  { label: 'Random splits, classes', kind: 'splits', runs: 20, isClassifying: true },
  { label: 'Cuts in time', kind: 'time', runs: 20 },
];

function ruledOutByAllPairs(series, overlap) {
  const runs = series[0].length;
  const leader = series.reduce((best, each) => (mean(each) < mean(best) ? each : best));
  const quantile = studentQuantile(1 - 0.05 / (ESTIMATORS * (ESTIMATORS - 1)), runs - 1);
  return series.map((own) => {
    const { mean: gap, sd } = summarise(own.map((loss, run) => loss - leader[run]));
    return sd > 0 && gap > quantile * standardErrorOver(runs, sd, overlap);
  });
}

const percent = (flags) => `${(100 * mean(flags.map(Number))).toFixed(1)}%`;

const rows = DESIGNS.map((design) => {
  const results = resultsLike(design);
  const overlap = overlapOf(results);
  const random = randomStream(1, design.label, design.runs);
  const studies = Array.from({ length: STUDIES }, () =>
    tiedStudy({ ...design, contenders: CONTENDERS }, random),
  );
  const tied = studies.map((series) => differencesFromBest(series, overlap));
  const gap = median(tied.map((standings) => detectableGap(standings, results)));
  // One contender after another is made the best, by the gap that the verdict says it could show.
  const won = studies.map((series, s) =>
    series.map((own, i) => (i === s % CONTENDERS ? own.map((loss) => loss - gap) : own)),
  );
  const others = (flags, s) => flags.filter((_, i) => i !== s % CONTENDERS);
  const ruledOut = (standings) => standings.map(({ isClear }) => isClear);
  // With one far behind, the test of all pairs is passed, and protects the equals no longer.
  const equals = studies.map(([first, ...rest]) =>
    ruledOut(differencesFromBest([first.map((loss) => loss + 1), ...rest], overlap)).slice(1),
  );
  return [
    design.label,
    design.runs,
    percent(tied.map((standings) => ruledOut(standings).includes(true))),
    percent(equals.flat()),
    percent(equals.map((flags) => flags.includes(true))),
    percent(won.flatMap((series, s) => others(ruledOut(differencesFromBest(series, overlap)), s))),
    percent(won.flatMap((series, s) => others(ruledOutByAllPairs(series, overlap), s))),
  ];
});

const header = ['Study', 'Runs', 'False alarm', 'Best lost', 'Any equal lost', 'Power', 'All pairs'];
console.log(toMarkdown({ header, rows }));
