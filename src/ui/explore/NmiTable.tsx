import { useId, type ReactElement } from 'react';
import { take } from '../../base/math/matrix';
import { mean } from '../../base/math/statistics';
import { counted } from '../../base/wording';
import { normalisedMutualInformation } from '../../kfc/clustering/agreement';
import { useSettings } from '../../state/settings/settings-store';
import { shortLabel } from '../../study/report/labels';
import type { RunResult } from '../../study/result';
import { showModel } from '../partitions/choices';
import type { ClusterwiseModel, Models } from '../partitions/clusterwise';

interface Props {
  models: Models;
  /** The run on show, or else all of a simulation's. None while the candidates are awaited. */
  results: RunResult[];
}

/** Against the known groups, or else those that were found, or else the other divergences. */
function agreement({ models: { groups, shown }, results }: Props): {
  against: string;
  of: (model: ClusterwiseModel) => number | null;
} {
  const { mutualNmi = [], divergences = [], bayesError = null } = results.at(0) ?? {};
  const placeOf = ({ id }: ClusterwiseModel): number => divergences.findIndex((each) => each === id);
  if (shown.plotted.split.groups) {
    const basis = results.length > 1 ? `, over ${results.length} draws` : '';
    return {
      against: `the ${bayesError === null ? 'known' : 'true'} groups${basis}`,
      of: (model) =>
        results.length === 1
          ? model.nmi
          : mean(results.map((result) => result.nmi?.[placeOf(model)] ?? result.groupsNmi ?? 0)),
    };
  }
  if (groups && groups.clusters.length > 1) {
    return {
      against: 'the groups',
      of: ({ id, labels, plotted }) =>
        id === 'groups'
          ? null
          : 100 *
            normalisedMutualInformation(labels, take(groups.description.found.labels, plotted.datasetRows)),
    };
  }
  return {
    against: 'the other divergences',
    of(model) {
      const others = mutualNmi[placeOf(model)]?.toSpliced(placeOf(model), 1) ?? [];
      return others.length > 0 ? mean(others) : null;
    },
  };
}

/** How well each partition matches the groups. It also chooses the partition that K and F show. */
export function NmiTable(props: Props): ReactElement {
  const { all, shown } = props.models;
  const { against, of } = agreement(props);
  const name = useId();
  const divergences = useSettings((settings) => settings.divergences);
  return (
    <table className="nmi" data-figure="nmi">
      <caption>
        Match with {against} (
        <abbr title="Normalised mutual information: 100 for a perfect match, and near 0 for none">NMI</abbr>,
        %)
      </caption>
      <tbody className="chips">
        {all.map((model) => {
          const { id, label, clusters } = model;
          const nmi = clusters.length > 1 ? of(model) : null;
          return (
            <tr key={id} data-chosen={model === shown || undefined}>
              <th scope="row">
                <label>
                  <input type="radio" name={name} checked={model === shown} onChange={() => showModel(id)} />
                  {label}
                </label>
              </th>
              <td>
                {nmi === null ? (
                  <small>
                    {id !== 'groups'
                      ? counted(clusters.length, 'cluster')
                      : clusters.length > 1
                        ? `${clusters.length} found`
                        : 'one model'}
                  </small>
                ) : (
                  Math.round(nmi)
                )}
              </td>
            </tr>
          );
        })}
        {props.results.length === 0 &&
          divergences.map((id) => (
            <tr key={id}>
              <th scope="row">{shortLabel(id)}</th>
              <td>…</td>
            </tr>
          ))}
      </tbody>
    </table>
  );
}
