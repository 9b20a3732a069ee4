import type { ReactElement } from 'react';
import {
  FAMILIES,
  fieldProblem,
  type ClusterField,
  type ClusterSpec,
  type FamilyId,
} from '../../data/simulation/spec';
import { Entry, Select } from '../controls/fields';
import { Swatch } from '../results/Swatch';

const FAMILY_OPTIONS = Object.entries(FAMILIES).map(([value, { label }]) => ({ value, label }));

const SMALLEST_MEAN = 0.5;
const NEW_CLUSTER_OFFSET = 15;

/** Another family, with the cluster's mean kept where the family allows it. */
function withFamily(cluster: ClusterSpec, family: FamilyId): ClusterSpec {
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

interface Props {
  cluster: ClusterSpec;
  index: number;
  hasIntercept: boolean;
  onChange: (cluster: ClusterSpec) => void;
  /** Absent for the last cluster left. */
  onRemove?: () => void;
}

export function ClusterEditor({ cluster, index, hasIntercept, onChange, onRemove }: Props): ReactElement {
  const entry = (
    field: ClusterField,
    label: string,
    value: number,
    placed: (value: number) => number | number[],
  ): ReactElement => {
    const onEnter = (text: string): string | null => {
      const entered = text.trim() === '' ? NaN : Number(text);
      const problem = fieldProblem(cluster.family, field, entered);
      if (!problem) onChange({ ...cluster, [field]: placed(entered) });
      return problem;
    };
    return (
      <Entry key={label} label={label} value={String(value)} limits={{ step: 'any' }} onEnter={onEnter} />
    );
  };
  const perInput = (field: 'parameters' | 'spreads' | 'shift' | 'slopes', label: string): ReactElement => (
    <div className="row">
      {cluster[field].map((value, j) =>
        entry(field, `${label} x${j + 1}`, value, (entered) => cluster[field].with(j, entered)),
      )}
    </div>
  );
  const { parameter } = FAMILIES[cluster.family];
  return (
    <fieldset className="cluster-editor">
      <legend>
        <Swatch index={index} />
        Cluster {index + 1}
      </legend>
      <div className="row">
        <Select<FamilyId>
          label="Family"
          value={cluster.family}
          options={FAMILY_OPTIONS}
          onChange={(family) => onChange(withFamily(cluster, family))}
        />
        {entry('size', 'Training rows', cluster.size, Number)}
      </div>
      {perInput('parameters', parameter[0].toUpperCase() + parameter.slice(1))}
      {cluster.family === 'gaussian' && perInput('spreads', 'Sd')}
      {perInput('shift', 'Shift')}
      {perInput('slopes', 'Slope')}
      <div className="row">
        {hasIntercept && entry('intercept', 'Intercept', cluster.intercept, Number)}
        {onRemove && (
          <button className="quiet" aria-label={`Remove cluster ${index + 1}`} onClick={onRemove}>
            Remove
          </button>
        )}
      </div>
    </fieldset>
  );
}
