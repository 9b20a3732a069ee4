import { FAMILIES, fieldProblem, type ClusterSpec, type FamilyId } from '../../data/simulation/spec';

const SMALLEST_MEAN = 0.5;
const NEW_CLUSTER_OFFSET = 15;

/** Another family, with the cluster's mean kept where the family allows it. */
export function withFamily(cluster: ClusterSpec, family: FamilyId): ClusterSpec {
  const parameters = cluster.parameters.map((parameter) => {
    const mean = FAMILIES[cluster.family].mean(parameter);
    const converted = Number(
      FAMILIES[family].fromMean(family === 'gaussian' ? mean : Math.max(SMALLEST_MEAN, mean)).toPrecision(3),
    );
    return fieldProblem(family, 'parameters', converted) ? FAMILIES[family].fromMean(1) : converted;
  });
  return { ...cluster, family, parameters };
}

/** A copy that lies apart and slopes another way, so that it is a new group from the start. */
export function clusterAfter(last: ClusterSpec): ClusterSpec {
  const moved = last.shift.map((shift) => shift + NEW_CLUSTER_OFFSET);
  const shift = moved.some((value) => fieldProblem(last.family, 'shift', value)) ? last.shift : moved;
  return { ...last, shift, slopes: last.slopes.map((slope, j) => (j === 0 ? -slope : slope)).toReversed() };
}
