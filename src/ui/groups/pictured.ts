// The model that the figures of K and F show: `groups`, or one divergence's candidate.
import { useMemo } from 'react';
import { take, toRows } from '../../base/math/matrix';
import { divide, type Division } from '../../kfc/clustering/groups/division';
import { clusterMeans, clusterSizes } from '../../kfc/clustering/lloyd';
import type { LocalModel } from '../../kfc/fitting/local-models';
import { divergenceOf, type Model } from '../../kfc/model';
import type { Examples } from '../../kfc/training/examples';
import type { Exploration } from '../../state/compute/exploration';
import type { RowSet } from '../../state/pointing';
import { useSettings } from '../../state/settings/settings-store';
import { givenValues, namedFeatures, placeOf, type NamedFeature } from '../../study/explaining/predictors';
import type { GroupsSummary } from '../../study/explaining/summary';
import { shortLabel } from '../../study/report/labels';
import { plottedRows, type Scene, type ScenePartition } from '../../study/scene/scene';
import type { Split } from '../../study/scoring/split';
import { useShownCandidate } from '../results/shown';
import { clusterNames } from './figures/projection';
import { useRenamedSummary } from './use-names';

/** The plotted training rows. It stays the same object while later parts of a run arrive. */
export interface Plotted {
  rows: Examples;
  features: NamedFeature[];
  /** A feature's values in the plotted rows, with NaN for a gap. */
  valuesOf: (place: number) => Float64Array;
  /** The numbers that a plotted row lacks, by name. */
  gapsOf: (set: RowSet, index: number) => string[];
  split: Split;
}

export interface Pictured {
  /** As a control names it, and as it reads inside a sentence. */
  label: string;
  owner: string;
  isGroups: boolean;
  division: Division;
  /** The places of the features that the division reads. */
  deciding: number[];
  parts: { name: string; style: number; rows: number; centre: number[]; model: LocalModel }[];
  /** Each plotted row's part. */
  labels: Int32Array;
}

export function plottedOf(split: Split, { rows }: Pick<Scene, 'rows'>): Plotted {
  const features = namedFeatures(split.encoder);
  const places = plottedRows(split.train.y.length);
  const valuesOf = (place: number): Float64Array => take(givenValues(split, features, place), places);
  const gapsOf = (set: RowSet, index: number): string[] => {
    const [gaps, row] =
      set === 'train'
        ? [split.gaps, places[index]]
        : [split.testGaps, plottedRows(split.test.y.length)[index]];
    return features.filter((_, place) => gaps[place].includes(row)).map(({ name }) => name);
  };
  return { rows, features, valuesOf, gapsOf, split };
}

export function groupsPicture(
  { rows, features }: Plotted,
  model: Pick<Model, 'groups'>,
  summary: GroupsSummary | null,
): Pictured | null {
  if (!model.groups || !summary) return null;
  const { division, deciding, models } = model.groups;
  return {
    label: 'Groups',
    owner: models.length > 1 ? 'the groups model' : 'the one model',
    isGroups: true,
    division,
    deciding: deciding.map((feature) => placeOf(features, feature)),
    parts: summary.groups.map((group, style) => ({ ...group, style, model: models[style] })),
    labels: divide(division, rows.x),
  };
}

function candidatePicture(
  { rows, features, split }: Plotted,
  candidate: Model['candidates'][number],
  scene: ScenePartition,
): Pictured {
  const { partition, models } = candidate;
  const division: Division = { kind: 'cells', partition };
  const all = divide(division, split.train.x);
  const sizes = clusterSizes(all, models.length);
  const centres = toRows(clusterMeans(split.train.x, all, models.length));
  const read =
    partition.axes?.map(({ feature }) => feature) ??
    features.filter(({ first }) => first < partition.centres.cols);
  const label = shortLabel(divergenceOf(candidate));
  return {
    label,
    owner: `the ${label} candidate`,
    isGroups: false,
    division,
    deciding: [...new Set(read.map((feature) => placeOf(features, feature)))],
    parts: models.map((model, k) => ({
      name: clusterNames(scene)[k],
      style: scene.colours[k],
      rows: sizes[k],
      centre: centres[k],
      model,
    })),
    labels: divide(division, rows.x),
  };
}

export interface Pictures {
  plotted: Plotted;
  summary: GroupsSummary | null;
  single: LocalModel;
  groups: Pictured | null;
  candidates: Pictured[];
}

/** Every stage of a run brings a copy of its models, so these are made once for each scene, and figures rest. */
export function usePictures({ split, scene, model, result }: Exploration): Pictures {
  const fitted = useMemo(() => {
    const plotted = plottedOf(split, scene);
    const candidates = model.candidates.map((each, m) =>
      candidatePicture(plotted, each, scene.partitions[m]),
    );
    return { plotted, candidates, model, summary: result.groups };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the scene changes whenever K or F does
  }, [scene]);
  const summary = useRenamedSummary(fitted.summary);
  return useMemo(
    () => ({
      plotted: fitted.plotted,
      single: fitted.model.single,
      candidates: fitted.candidates,
      summary,
      groups: groupsPicture(fitted.plotted, fitted.model, summary),
    }),
    [fitted, summary],
  );
}

/** The groups, unless the link asks for a candidate or the run has none. */
export function useShownPicture(exploration: Exploration): { pictures: Pictures; shown: Pictured } {
  const pictures = usePictures(exploration);
  const wanted = useSettings((settings) => settings.showCandidate);
  const candidate = pictures.candidates[useShownCandidate(exploration)];
  const isWanted = wanted !== undefined && exploration.result.divergences.includes(wanted);
  return { pictures, shown: isWanted ? candidate : (pictures.groups ?? candidate) };
}
