// A partition with a model in each part. The groups are one, and so is each divergence's candidate.
import { useMemo } from 'react';
import { rowOf, take } from '../../base/math/matrix';
import { remembered } from '../../base/remembered';
import { normalisedMutualInformation } from '../../kfc/clustering/agreement';
import type { DivergenceId } from '../../kfc/clustering/divergences';
import type { LocalModel } from '../../kfc/fitting/local-models';
import type { Division } from '../../kfc/groups/division';
import type { GroupsKind } from '../../kfc/groups/groups';
import { takeExamples, type Examples } from '../../kfc/training/examples';
import type { Exploration } from '../../state/compute/exploration';
import { useSettings } from '../../state/settings/settings-store';
import { formatError, taskOf } from '../../study/explaining/findings';
import { renamed, type Rename } from '../../study/explaining/naming/renames';
import { givenValues, namedFeatures, placeOf, type NamedFeature } from '../../study/explaining/predictors';
import type { GroupsSummary } from '../../study/explaining/summary';
import { shortLabel } from '../../study/report/labels';
import { errorOf } from '../../study/result';
import type { TableDescription } from '../../study/run/exploration';
import { plottedRows, tameRows, type Scene } from '../../study/scene/scene';
import type { Split } from '../../study/scoring/split';
import { componentAxes, groupAxes, type DerivedAxis } from './derived-axes';

/** The rows that get a mark: all that a model was fitted on, or a sample of them. */
export interface PlottedRows {
  rows: Examples;
  /** Their places in the dataset. */
  datasetRows: Float64Array;
  features: NamedFeature[];
  /** A feature's values in these rows, with NaN for a gap. */
  valuesOf: (place: number) => Float64Array;
  /** The numbers that one of the split's training or test rows lacks, by name. */
  gapsOf: (set: 'train' | 'test', index: number) => string[];
  derived: DerivedAxis[];
  /** How many rows were left out for a wild value. */
  wildCount: number;
  /** The models are of the target's logarithm. */
  isLog: boolean;
  split: Split;
}

interface Cluster {
  name: string;
  /** Its place in the palette. */
  style: number;
}

/** Rows sorted into clusters, by whatever means. */
export interface Clustering {
  label: string;
  plotted: PlottedRows;
  clusters: Cluster[];
  /** Each plotted row's cluster; NaN if it isn't known. */
  labels: ArrayLike<number>;
  /** How sure each label is, from 0 to 1. Without them, all are sure. */
  certainties?: ArrayLike<number>;
  /** Null where the predictors don't settle a row's cluster, so that there are no regions to draw. */
  division: Division | null;
  /** The places of the features that tell the clusters apart, most telling first. */
  deciding: number[];
}

export interface ClusterwiseModel extends Clustering {
  id: DivergenceId | 'groups';
  /** Its name inside a sentence. */
  owner: string;
  /** With how many rows each has, plotted or not, and their mean. */
  clusters: (Cluster & { rows: number; centre: number[]; model: LocalModel })[];
  labels: Int32Array;
  /** One model for all the rows, to compare. */
  single: LocalModel;
  /** In percent, against the known groups. */
  nmi: number | null;
  /** A candidate's error on the test rows, in words. */
  score?: string;
}

export interface GroupsModel extends ClusterwiseModel {
  /** Under the user's names. */
  summary: GroupsSummary;
  /** As the search left them. */
  description: TableDescription;
}

/** Null for a divergence's clusters, and for known groups. */
export function kindOf(clustering: Clustering | GroupsModel): GroupsKind | null {
  return 'summary' in clustering ? clustering.summary.kind : null;
}

/** Figures tell a change by identity, and later parts of a run change nothing in K or F. */
function perScene<T>(make: (exploration: Exploration) => T): (exploration: Exploration) => T {
  const made = new WeakMap<Scene, T>();
  return (exploration) => remembered(made, exploration.scene, () => make(exploration));
}

/** Other settings keep the split, and so the columns that have been read from it. */
const plottedBySplit = new WeakMap<Split, Omit<PlottedRows, 'isLog' | 'derived'>>();

function plottedIn(split: Split, isLog: boolean, derived: DerivedAxis[] = []): PlottedRows {
  return { ...remembered(plottedBySplit, split, () => rowsToPlot(split)), isLog, derived };
}

function rowsToPlot(split: Split): Omit<PlottedRows, 'isLog' | 'derived'> {
  const features = namedFeatures(split.encoder);
  const places = tameRows(split.train);
  const columns: Float64Array[] = [];
  return {
    rows: takeExamples(split.train, places),
    datasetRows: take(split.rows, places),
    wildCount: plottedRows(split.train.y.length).length - places.length,
    features,
    valuesOf: (place) => (columns[place] ??= take(givenValues(split, features, place), places)),
    gapsOf: (set, row) =>
      features
        .filter((_, place) => (set === 'train' ? split.gaps : split.testGaps)[place].includes(row))
        .map(({ name }) => name),
    split,
  };
}

export const plottedOf = perScene(({ split, scene, model }) =>
  plottedIn(split, Boolean(model.isLog), componentAxes(scene.components)),
);

/** Clusters are numbered in the order of their colours, so that like ones have one number in every partition. */
export const candidatesOf = perScene((exploration): ClusterwiseModel[] => {
  const { model, scene, result } = exploration;
  const plotted = plottedOf(exploration);
  return model.candidates.map(({ partition, models }, m) => {
    const { labels, colours, means, sizes } = scene.partitions[m];
    const id = result.divergences[m];
    const read =
      partition.axes?.map(({ feature }) => feature) ??
      plotted.features.filter(({ first }) => first < partition.centres.cols);
    return {
      id,
      label: shortLabel(id),
      owner: `the ${shortLabel(id)} candidate`,
      plotted,
      clusters: colours.map((style, k) => ({
        name: `Cluster ${colours.filter((other) => other <= style).length}`,
        style,
        rows: sizes[k],
        centre: Array.from(rowOf(means, k)),
        model: models[k],
      })),
      labels,
      division: { kind: 'cells', partition },
      deciding: [...new Set(read.map((feature) => placeOf(plotted.features, feature)))],
      single: model.single,
      nmi: result.nmi?.[m] ?? null,
      score: formatError(errorOf(result, id), taskOf(result)),
    };
  });
});

/** A simulation's true groups, or those of the column that the user named. */
export const knownGroupsOf = perScene((exploration): Clustering | null => {
  const { scene, names, result } = exploration;
  const isSimulated = result.bayesError !== null;
  return (
    scene.groups && {
      label: isSimulated ? 'True groups' : `Known: ${names.groups}`,
      plotted: plottedOf(exploration),
      clusters: names.groupLevels.map((level, g) => ({
        name: isSimulated ? `Group ${level}` : level,
        style: scene.groupColours[g],
      })),
      labels: scene.groups,
      division: null,
      deciding: [],
    }
  );
});

/** Every view reaches the groups through this. It has one group if none were found. */
export function groupsModelOf(description: TableDescription, renames: Rename[] = []): GroupsModel {
  const { split, found } = description;
  const { groups } = found;
  const summary = { ...description.summary, groups: renamed(description.summary.groups, renames) };
  const areSeveral = groups.models.length > 1;
  const places = tameRows(split.train);
  const [plotted, labels] = [plottedIn(split, summary.isLog), places.map((row) => found.labels[row])];
  return {
    id: 'groups',
    label: areSeveral ? 'Groups' : 'No groups',
    owner: areSeveral ? 'the groups model' : 'the one model',
    plotted: { ...plotted, derived: groupAxes(plotted, found, labels) },
    clusters: summary.groups.map((group, style) => ({ ...group, style, model: groups.models[style] })),
    labels,
    ...(groups.division.kind === 'chances' && { certainties: take(found.probabilities, places) }),
    division: groups.division.kind === 'chances' ? null : groups.division,
    deciding: groups.deciding.map((feature) => placeOf(plotted.features, feature)),
    single: found.overall.model,
    nmi: split.groups && 100 * normalisedMutualInformation(found.labels, split.groups),
    summary,
    description,
  };
}

/** Least test error first. This orders pictures only: no model is chosen by it. */
export function candidatesBestFirst(exploration: Exploration): ClusterwiseModel[] {
  const errorIn = ({ id }: ClusterwiseModel): number => errorOf(exploration.result, id);
  return candidatesOf(exploration).toSorted((a, b) => errorIn(a) - errorIn(b));
}

export interface Models {
  groups: GroupsModel | null;
  /** The groups, and then the candidates once they are fitted. */
  all: ClusterwiseModel[];
  /** The one that the link asks for, or else the first that there is to read. Every figure follows it. */
  shown: ClusterwiseModel;
}

/** Of a run, or of a description that is ahead of its run. */
export function useModels(of: Exploration | TableDescription): Models {
  const renames = useSettings((settings) => settings.groupNames);
  const wanted = useSettings((settings) => settings.showCandidate);
  const [exploration, description] = 'scene' in of ? [of, of.description] : [null, of];
  const groups = useMemo(() => description && groupsModelOf(description, renames), [description, renames]);
  const all = [...(groups ? [groups] : []), ...(exploration ? candidatesOf(exploration) : [])];
  const shown =
    all.find(({ id }) => id === wanted) ?? groups ?? candidatesBestFirst(exploration as Exploration)[0];
  return { groups, all, shown };
}
