import { type ReactElement } from 'react';
import { withRole, type Roles } from '../../data/dataset/roles';
import { holdsNumbers, type Table } from '../../data/table';
import { changeRoles, useSource } from '../../state/files/source';
import { SETTINGS } from '../../state/settings/page-settings';
import { shorten } from '../../study/report/format';
import { Checks, Select } from '../controls/fields';
import { useRunnersUp } from '../results/about-data';

const RUNNERS_UP = 2;
const NONE = { value: '', label: 'None' };

/** While the target is the one that was guessed, says so, and offers the next likeliest. */
function TargetGuess({ table, roles }: { table: Table; roles: Roles }): ReactElement | null {
  const others = useRunnersUp();
  if (!others) return null;
  return (
    <p className="help target-guess">
      <span>A guess.{others.length > 0 && ' Or predict'}</span>
      {others.slice(0, RUNNERS_UP).map((name) => (
        <button
          key={name}
          title={name}
          aria-label={`Predict ${name} instead`}
          onClick={() => changeRoles(table, withRole(table, roles, name, 'target'))}
        >
          {shorten(name, 18)}
        </button>
      ))}
    </p>
  );
}

export function RoleFields(): ReactElement | null {
  const { table, roles } = useSource();
  if (!table || !roles) return null;
  const options = table.columns.map(({ name }) => ({ value: name, label: name }));
  const others = options.filter(({ value }) => value !== roles.target);
  const orderable = new Set([roles.order, ...table.columns.filter(holdsNumbers).map(({ name }) => name)]);
  const chooser = (role: 'groups' | 'together' | 'order') => (name: string) =>
    changeRoles(table, name ? withRole(table, roles, name, role) : { ...roles, [role]: null });
  return (
    <>
      <Select
        label="Target"
        value={roles.target}
        options={roles.target ? options : [{ value: '', label: 'Choose a column' }, ...options]}
        onChange={(name) => changeRoles(table, withRole(table, roles, name, 'target'))}
      />
      <TargetGuess table={table} roles={roles} />
      <details className="fold columns">
        <summary>Predictors ({roles.predictors.length}), groups and splits</summary>
        <Checks
          label="Predictors"
          options={others.filter(({ value }) => value !== roles.groups && value !== roles.together)}
          chosen={roles.predictors}
          onChange={(predictors) => changeRoles(table, { ...roles, predictors })}
        />
        <Select
          label="Known groups"
          help="The partitions are scored against them. The model never sees them."
          value={roles.groups ?? ''}
          options={[NONE, ...others]}
          onChange={chooser('groups')}
        />
        {(['together', 'order'] as const).map((role) => (
          <Select
            key={role}
            label={SETTINGS[role].label}
            help={SETTINGS[role].help}
            value={roles[role] ?? ''}
            options={[NONE, ...others.filter(({ value }) => role === 'together' || orderable.has(value))]}
            onChange={chooser(role)}
          />
        ))}
      </details>
    </>
  );
}
