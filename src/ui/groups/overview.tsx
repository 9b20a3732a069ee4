// The first screen: the finding, the figures of K and F, and their legend.
import { useMemo, type ReactElement } from 'react';
import { useSettings } from '../../state/settings/settings-store';
import { findingOf } from '../../study/explaining/findings';
import { Figure } from '../charts/Figure';
import { IndexSelect } from '../controls/IndexSelect';
import { useNamedChoice } from '../results/shown';
import { Legend } from './Legend';
import { ModelChips, useFollowedClass, type Explored } from './choices';
import { linesFigure, usualPredictor } from './figures/lines-figure';
import { partitionFigure } from './figures/partition-figure';
import { useShownPicture } from './pictured';
import { useRenamedSummary } from './use-names';

export function Finding({ exploration: { result, pending } }: Explored): ReactElement {
  const { headline, details } = findingOf([result], useRenamedSummary(result.groups));
  const awaitsKfc = pending.includes('kfc');
  return (
    <>
      <h1 data-unfinished={awaitsKfc || undefined}>{headline}</h1>
      <p className="lede">
        {details.join(' ')}
        {awaitsKfc && ' KFC’s own answer is still to come.'}
      </p>
    </>
  );
}

export function GroupsFigure({ exploration }: Explored): ReactElement {
  const { pictures, shown } = useShownPicture(exploration);
  const logAxes = useSettings((settings) => settings.logAxes);
  const hasChoice = pictures.candidates.some(({ parts }) => parts.length > 1);
  return (
    <Figure
      of={partitionFigure}
      args={[pictures, shown, logAxes]}
      controls={hasChoice && <ModelChips exploration={exploration} pictures={pictures} shown={shown} />}
    />
  );
}

export function GroupModelsFigure({ exploration }: Explored): ReactElement {
  const { pictures, shown } = useShownPicture(exploration);
  const { plotted, single } = pictures;
  const logAxes = useSettings((settings) => settings.logAxes);
  const names = plotted.features.map(({ name }) => name);
  const usual = useMemo(() => usualPredictor(pictures), [pictures]);
  const [along, setAlong] = useNamedChoice('along', names, usual);
  const [followed, classControl] = useFollowedClass(exploration);
  const controls = (
    <>
      <IndexSelect label="Along" names={names} value={along} onChange={setAlong} />
      {classControl}
    </>
  );
  return (
    <Figure of={linesFigure} args={[plotted, shown, single, along, followed, logAxes]} controls={controls} />
  );
}

export function GroupsLegend({ exploration }: Explored): ReactElement {
  return <Legend of={useShownPicture(exploration).shown} />;
}
