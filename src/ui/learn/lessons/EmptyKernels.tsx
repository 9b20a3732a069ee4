import { useMemo, type ReactElement } from 'react';
import { mean } from '../../../base/math/statistics';
import { counted } from '../../../base/wording';
import type { EmptyKernel } from '../../../kfc/consensus/rules';
import type { EstimatorId } from '../../../kfc/model';
import { Computation } from '../../../state/compute/computation';
import { askFor } from '../../../state/compute/jobs';
import { useStudy, type Study } from '../../../state/compute/study';
import { useChoice } from '../../../state/settings/settings-store';
import { formatNumber } from '../../../study/report/format';
import { blockOf, kernelOf } from '../../../study/report/labels';
import type { RunResult } from '../../../study/result';
import { paddedRange, type Range } from '../../../study/scene/raster';
import { summariseErrors } from '../../../study/scoring/summaries';
import { METHOD_SETTINGS } from '../../../study/settings/method-settings';
import { Figure } from '../../charts/Figure';
import { errorBoxplots } from '../../charts/boxplots';
import type { FigureSpec } from '../../charts/figure-spec';
import { SettingControl } from '../../controls/SettingField';
import { Status } from '../../results/Status';
import { Figures } from '../../results/scores';
import { filling, OnData, Pending } from '../figures/parts';
import { direction, type Lesson } from '../lesson';
import { lessonJob } from './runs';

const RUNS = 10;
const RULES: EmptyKernel[] = ['zero', 'candidates'];
/** Both rules are run from the start, so that the switch answers at once. */
const JOBS = Array.from({ length: RUNS }, (_, i) =>
  RULES.map((emptyKernel) => lessonJob({ emptyKernel, run: i + 1 })),
).flat();

const repeating = new Computation<Study>();

function comb2Only(result: RunResult): RunResult {
  return {
    ...result,
    bayesError: null,
    estimators: result.estimators.filter(({ id }) => blockOf(id) === 'comb2'),
  };
}

const isGaussian = (id: EstimatorId): boolean => kernelOf(id) === 'gaussian';

function meanErrors(results: RunResult[]): [gaussian: number, compact: number] {
  const meanOf = (gaussian: boolean): number =>
    mean(
      summariseErrors(results)
        .filter(({ estimator }) => isGaussian(estimator) === gaussian)
        .map((each) => each.mean),
    );
  return [meanOf(true), meanOf(false)];
}

function kernelBoxes(results: RunResult[], range: Range): FigureSpec {
  const empty = mean(
    results.flatMap(({ estimators }) =>
      estimators.filter(({ id }) => !isGaussian(id)).map(({ fallbacks }) => fallbacks),
    ),
  );
  return filling({
    ...errorBoxplots(
      results,
      `Test error over ${counted(results.length, 'draw')} of the exponential data`,
      range,
    ),
    summary: `Each point is one draw, and further left is better. The compact kernels are empty for about ${Math.round(empty)} of the ${results[0].testRows} test rows.`,
  });
}

function Boxes(): ReactElement {
  const [emptyKernel, setEmptyKernel] = useChoice('lessonEmptyKernel', 'zero');
  const { value } = useStudy(repeating, JOBS);
  const { results, range } = useMemo(() => {
    const runs = (value ?? []).map(({ job, result }) => ({
      rule: job.settings.emptyKernel,
      result: comb2Only(result),
    }));
    return {
      results: runs.filter(({ rule }) => rule === emptyKernel).map(({ result }) => result),
      range: paddedRange([
        0,
        ...runs.flatMap(({ result }) => result.estimators.map(({ scores }) => scores.error)),
      ]),
    };
  }, [value, emptyKernel]);
  const control = (
    <SettingControl
      setting={{ ...METHOD_SETTINGS.emptyKernel, label: 'With an empty kernel, predict' }}
      value={emptyKernel}
      hideHelp
      onChange={setEmptyKernel}
    />
  );
  const [gaussian, compact] =
    results.length > 0 ? meanErrors(results).map((error) => formatNumber(error)) : [];
  const means = (
    <Figures
      entries={[
        ['Mean RMSE of the Gaussian', gaussian],
        ['Of the other five', compact],
      ]}
    />
  );
  return (
    <OnData settings={{ emptyKernel }}>
      <Status of={repeating} doing="Running both rules" />
      {results.length > 0 ? (
        <Figure of={kernelBoxes} args={[results, range]} controls={control} below={means} />
      ) : (
        <Pending doing="Drawing the data, and tuning six kernels" />
      )}
    </OnData>
  );
}

export const EMPTY_KERNELS: Lesson = {
  name: 'Kernels',
  title: 'Is the Gaussian kernel really best?',
  question: 'What should a kernel answer when it finds no neighbours?',
  takeaway: 'A kernel’s shape matters less than what it says when it finds no neighbour.',
  passages: [
    {
      says: (
        <p>
          The paper finds the Gaussian kernel best in regression. But the other five are <em>compact</em>:
          they give no weight at all beyond one bandwidth. For an unusual point no training row is that close,
          the kernel is <em>empty</em>, and the paper then predicts 0.
        </p>
      ),
    },
    {
      says: 'That can be hundreds away from the truth. To avoid it, cross-validation gives the compact kernels a wide bandwidth, which blurs every other prediction. The Gaussian never runs out of neighbours, so it pays neither price.',
    },
    {
      isExercise: true,
      says: 'Each point is one draw of the data, and further left is better. Point at a few. Is the Gaussian’s lead large beside the spread between draws? Do the five compact shapes differ among themselves?',
    },
  ],
  formulas: [
    {
      says: 'At a distance of u bandwidths, the Gaussian weight is never zero. A compact kernel’s, such as Epanechnikov’s, is zero from u = 1 on:',
      tex: 'e^{-u^2/2} \\qquad \\max(0,\\, 1 - u^2)',
    },
    {
      says: 'With every weight zero, the paper sets:',
      tex: '\\hat y = \\frac{\\sum_i w_i \\, y_i}{\\sum_i w_i} = \\frac00 := 0',
    },
  ],
  quiz: {
    asks: 'Let an empty kernel give the candidates’ mean instead of 0. Where will the compact ones end up?',
    options: ['Ahead of the Gaussian', 'Level, within 5%', 'Still behind'],
    to: { lessonEmptyKernel: 'candidates' },
    async answer(signal) {
      const jobs = JOBS.filter(({ settings }) => settings.emptyKernel === 'candidates');
      const results = await Promise.all(jobs.map((job) => askFor(['result'], job, { signal }).result));
      const [gaussian, compact] = meanErrors(results.map(comb2Only));
      const right = direction(compact / gaussian - 1, 0.05);
      const moral = right < 2 ? ' Its lead came from a convention.' : '';
      return {
        right: [right],
        says: `They average ${formatNumber(compact)}, against the Gaussian’s ${formatNumber(gaussian)}.${moral}`,
      };
    },
  },
  Figure: Boxes,
};
