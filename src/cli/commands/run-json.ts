// What `run --json` prints.
import { mean } from '../../base/math/statistics';
import type { Dataset } from '../../data/dataset/dataset';
import { MEASURES, valueOf } from '../../study/comparing/measures';
import { chosenRowsText, findingOf, usualRun } from '../../study/explaining/findings';
import { meanImportance } from '../../study/explaining/reliance/reliance';
import type { GroupsSummary } from '../../study/explaining/summary';
import { byClusters } from '../../study/report/tables';
import type { RunResult } from '../../study/result';
import type { Description } from '../../study/run/stages';
import { summarise, summariseErrors, summariseNmi } from '../../study/scoring/summaries';
import { commonWarnings } from '../../study/warnings/warning';

function meanOfKnown(values: number[]): number | null {
  const known = values.filter(Number.isFinite);
  return known.length > 0 ? mean(known) : null;
}

/** An estimator's further scores, as means over the runs in which they are defined. */
export function sideScores(results: RunResult[], index: number): Record<string, number | null> {
  const own = results.map(({ estimators }) => estimators[index]);
  const { task } = own[0].scores;
  const further = MEASURES[task]
    .slice(1)
    .map((measure) => [measure.id, meanOfKnown(own.map(({ scores }) => valueOf(scores, measure)))] as const);
  return {
    ...(task === 'classification' && { accuracy: 100 - mean(own.map(({ scores }) => scores.error)) }),
    ...Object.fromEntries(further),
    fallbacks: mean(own.map(({ fallbacks }) => fallbacks)),
    standardError: meanOfKnown(own.map(({ scores }) => scores.standardErrors.error ?? NaN)),
  };
}

function usualClusters(results: RunResult[]): number {
  // In a sweep, each set stands for the K that it was given.
  const used = results.map(({ setting, clusters }) => (setting === 'auto' ? clusters : setting));
  const timesUsed = (k: number): number => used.filter((each) => each === k).length;
  return used.toSorted((a, b) => timesUsed(b) - timesUsed(a) || a - b)[0];
}

function nmiJson(set: RunResult[]): object[] {
  const clusters = usualClusters(set);
  const ofGroups = set.flatMap(({ groupsNmi }) => groupsNmi ?? []);
  return [
    ...(summariseNmi(set) ?? []).map((summary, m) => ({
      clusters,
      divergence: set[0].divergences[m],
      ...summary,
    })),
    ...(ofGroups.length > 0 ? [{ clusters, divergence: 'groups', ...summarise(ofGroups) }] : []),
  ];
}

function groupsJson({ groups, coefficients: slopes }: GroupsSummary): object[] {
  return groups.map(({ name, rows, rule, typical, traits, intercept, isShrunk }, group) => ({
    name,
    rows,
    rule,
    typical,
    traits,
    intercept,
    shrunk: isShrunk,
    slopes: slopes.flatMap(({ column, step, byGroup }) => {
      const slope = byGroup[group];
      return slope ? [{ column, step, slope: slope.value, standardError: slope.error }] : [];
    }),
  }));
}

export function runJson(
  dataset: Dataset,
  results: RunResult[],
  description: Description | null,
  notes: string[],
): object {
  const { task, target } = dataset;
  const sets = byClusters(results);
  const explained = results.filter(({ reliance }) => reliance);
  return {
    task,
    ...(target.levels && { classes: target.levels }),
    ...(sets.length === 1 && {
      finding: [findingOf(results, description).headline, chosenRowsText(dataset)].filter(Boolean).join(' '),
    }),
    description: description && {
      kind: description.kind,
      clusterOn: description.clusterOn,
      groups: groupsJson(description),
      stability: description.stability,
      curve: description.curve,
      sharesModel: description.sharesModel,
      saving: description.saving,
      match: description.match,
    },
    results: sets.flatMap((set) =>
      summariseErrors(set).map((summary, index) => ({
        clusters: usualClusters(set),
        ...summary,
        ...sideScores(set, index),
        ...(set.length === 1 && { interval: set[0].estimators[index].scores.interval }),
      })),
    ),
    nmi: sets.flatMap(nmiJson),
    runs: results.map(
      ({
        run,
        clusters,
        clusterOn,
        partitions,
        kernel,
        groups,
        choice,
        members,
        trainingRows,
        testRows,
      }) => ({
        run,
        clusters,
        clusterOn,
        partitions,
        kernel,
        groups: groups ? groupsJson(groups) : [],
        curve: groups?.curve ?? null,
        choice,
        members,
        trainingRows,
        testRows,
      }),
    ),
    importance: meanImportance(results),
    effects: (explained.length > 0 && usualRun(explained).reliance?.effects) || [],
    warnings: commonWarnings(results),
    notes,
  };
}
