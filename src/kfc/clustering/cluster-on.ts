// What the K step clusters on, and into how many clusters.
import { InputError } from '../../base/errors';
import { randomStream } from '../../base/math/random';
import type { Progress } from '../../base/progress';
import type { LocalModel } from '../fitting/local-models';
import type { CandidateSettings } from '../presets';
import { featuresOf, type Examples, type Feature } from '../training/examples';
import { axesOf, type Axis } from './axes';
import { chooseClusters } from './choose-clusters';
import { cutsOf } from './groups/division';
import type { Groups } from './groups/groups';
import { findGroups } from './groups/search/find-groups';

export interface ClusteringPlan {
  clusters: number;
  /** Undefined for the paper's: every number. */
  axes?: Axis[];
  groups: Groups | null;
}

/** A name may itself hold commas, at which a list was split, so the longest run of parts that names one wins. */
function namedFeatures(names: string[], examples: Examples): Feature[] {
  const features = featuresOf(examples);
  const find = (name: string): Feature | undefined =>
    features.find((each) => each.name === name) ?? features.find((each) => each.name === name.trim());
  const found = new Set<Feature>();
  for (let parts = names; parts.length > 0;) {
    let count = parts.length;
    while (count > 1 && !find(parts.slice(0, count).join(','))) count--;
    const feature = find(parts.slice(0, count).join(','));
    if (!feature) {
      const known =
        features
          .slice(0, 20)
          .map(({ name }) => name)
          .join(', ') + (features.length > 20 ? ', …' : '');
      throw new InputError(
        `Can’t cluster on “${parts[0]}”: it isn’t a predictor that varies in the training rows. Choose auto, all, or some of ${known}.`,
      );
    }
    found.add(feature);
    parts = parts.slice(count);
  }
  return [...found];
}

function axesFor(features: Feature[], { division }: Groups): Axis[] {
  const cuts = division.kind === 'cells' ? [] : cutsOf(division);
  return features.flatMap((feature) =>
    axesOf(
      feature,
      cuts.flatMap((cut) =>
        cut.kind === 'levels' && cut.feature.first === feature.first ? [cut.levels] : [],
      ),
    ),
  );
}

/** `examples` are the rows of K and F, and `ridge` fits their ridge model. */
export function planClustering(
  examples: Examples,
  ridge: () => LocalModel,
  settings: CandidateSettings,
  seed: number,
  progress: Progress,
): ClusteringPlan {
  const { clusterOn, clusters } = settings;
  if (clusterOn === 'all') {
    return {
      clusters: clusters === 'auto' ? chooseClusters(examples, settings, seed, progress) : clusters,
      groups: null,
    };
  }
  const named = clusterOn === 'auto' ? null : namedFeatures(clusterOn, examples);
  const groups = findGroups(examples, ridge(), { named, clusters }, randomStream(seed, 'groups'), progress);
  const features = named ?? groups.deciding;
  return {
    clusters: clusters === 'auto' ? groups.models.length : clusters,
    ...(features.length > 0 && { axes: axesFor(features, groups) }),
    groups,
  };
}
