import { useContext, useMemo, useState, type ReactElement } from 'react';
import { messageOf } from '../../base/errors';
import { clusterSizes } from '../../base/math/matrix';
import { sum } from '../../base/math/statistics';
import { counted } from '../../base/wording';
import { whileBusy } from '../../state/activity';
import { dataLabel, useSource } from '../../state/files/source';
import { change, useSettings } from '../../state/settings/settings-store';
import { typicalText } from '../../study/explaining/group-words';
import { LONGEST_RENAME, renamed, withRename } from '../../study/explaining/naming/renames';
import { shareText } from '../../study/explaining/profiling/profile';
import type { GroupOutline } from '../../study/explaining/summary';
import { formatCount } from '../../study/report/format';
import { download, downloadTable, fileNameOf } from '../controls/download';
import type { GroupsModel } from '../partitions/clusterwise';
import { SURE } from '../partitions/scales';
import { IsStale } from '../results/Status';
import { Swatch } from '../results/Swatch';

/** `groups` have their own names. Returns why the name can't be taken, if it can't. */
function renameGroup(groups: GroupOutline[], group: number, text: string): string | null {
  const name = text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
  const renames = withRename(useSettings.getState().groupNames ?? [], groups, group, name);
  const names = renamed(groups, renames).map((each) => each.name);
  if (new Set(names).size < names.length) return 'Another group has that name. Choose a different one.';
  change({ groupNames: renames.length > 0 ? renames : undefined });
  return null;
}

/** `onName` takes the text, or returns why it can't. */
function GroupName({
  name,
  group,
  onName,
}: {
  name: string;
  group: number;
  onName: (text: string) => string | null;
}): ReactElement {
  const [draft, setDraft] = useState<{ text: string; problem?: string } | null>(null);
  const finish = (text: string): void => {
    const problem = text === name ? null : onName(text);
    setDraft(problem ? { text, problem } : null);
  };
  return (
    <div className="group-name">
      <h3>
        <Swatch index={group} />
        {name}
      </h3>
      <button
        className="quiet"
        aria-label={`Rename “${name}”`}
        aria-expanded={draft !== null}
        onClick={() => setDraft({ text: name })}
      >
        Rename
      </button>
      {draft && (
        <div className="field" data-transient>
          <input
            type="text"
            autoFocus
            aria-label={`New name for “${name}”`}
            aria-invalid={draft.problem ? true : undefined}
            maxLength={LONGEST_RENAME}
            value={draft.text}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setDraft({ text: target.value })}
            onBlur={() => finish(draft.text)}
            onKeyDown={({ key }) =>
              (key === 'Enter' || key === 'Escape') && finish(key === 'Enter' ? draft.text : name)
            }
          />
          <p className={draft.problem ? 'help problem' : 'help'} role={draft.problem ? 'alert' : undefined}>
            {draft.problem ?? 'Predictions and downloads use it too. Leave it empty for the first name.'}
          </p>
        </div>
      )}
    </div>
  );
}

async function saveGroups({ description, clusters }: GroupsModel): Promise<void> {
  const names = clusters.map(({ name }) => name);
  const { simulationWithGroups, fileWithGroups } = await import('./download-groups');
  const { table, source } = useSource.getState();
  const name = `${fileNameOf(dataLabel(useSettings.getState()).replace(/\.\w+$/, ''))}-groups`;
  if (!table || source?.kind !== 'file')
    return download(`${name}.csv`, simulationWithGroups(description, names), 'text/csv');
  downloadTable(name, await fileWithGroups(table, source.dataset, description, names));
}

export function GroupCards({ groups: shown }: { groups: GroupsModel }): ReactElement {
  const { summary, description } = shown;
  const isStale = useContext(IsStale);
  const [problem, setProblem] = useState<string | null>(null);
  const { groups, target, classes } = summary;
  const doubtful = useMemo(() => {
    const { labels, probabilities } = description.found;
    return clusterSizes(
      labels.filter((_, row) => probabilities[row] < SURE),
      groups.length,
    );
  }, [description, groups]);
  const total = sum(groups.map(({ rows }) => rows));
  const save = (): void => {
    setProblem(null);
    whileBusy(saveGroups(shown)).catch((error: unknown) => setProblem(messageOf(error)));
  };
  return (
    <>
      <ul className="group-cards">
        {groups.map(({ name, rule, rows, typical, traits }, group) => (
          <li key={group}>
            <GroupName
              name={name}
              group={group}
              onName={(text) => renameGroup(description.summary.groups, group, text)}
            />
            <dl>
              {rule && <dt>Rule</dt>}
              {rule && <dd>{rule}</dd>}
              <dt>Size</dt>
              <dd>
                {formatCount(rows)} rows, {shareText(rows / total)}
              </dd>
              <dt>{classes.length > 0 ? target : `Median ${target}`}</dt>
              <dd>{typicalText(summary, typical)}</dd>
              <dt>Beside the other rows</dt>
              {traits.map(({ column, text }) => (
                <dd key={column}>{text}</dd>
              ))}
              {traits.length === 0 && <dd>No other column stands out.</dd>}
              {doubtful[group] > 0 && <dt>Unsure</dt>}
              {doubtful[group] > 0 && (
                <dd>{counted(doubtful[group], 'row')} could well be in another group.</dd>
              )}
            </dl>
          </li>
        ))}
      </ul>
      <div className="buttons">
        <button disabled={isStale} onClick={save}>
          Download the rows with their groups
        </button>
      </div>
      {problem && (
        <p className="help problem" role="alert">
          The groups weren’t saved: {problem}
        </p>
      )}
    </>
  );
}
