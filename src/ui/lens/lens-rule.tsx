import type { ReactElement } from 'react';
import { agreementCount, type RuleKind } from '../../kfc/consensus/distances';
import { KERNELS, type KernelId } from '../../kfc/consensus/kernels';
import { ruleId, type Rule } from '../../kfc/consensus/rules';
import { LABEL_EPSILON } from '../../kfc/consensus/search/grids';
import type { Model } from '../../kfc/model';
import type { Exploration } from '../../state/compute/exploration';
import { LENS_REACH } from '../../state/settings/figures/lens-choices';
import { change, useChoice } from '../../state/settings/settings-store';
import { formatNumber } from '../../study/report/format';
import { BLOCK_LABELS } from '../../study/report/labels';
import { Select, Slider } from '../controls/fields';
import { kernelsOf, showKernel, useShownKernel } from '../results/shown';

const BANDWIDTH_SYMBOLS = { comb1: 'ε', comb2: 'h', comb3: 'β' };

type Mode = RuleKind | 'kfc';

export interface LensRule {
  /** Null when the lens shows KFC's own answer. */
  rule: Rule | null;
  share: number;
  controls: ReactElement;
}

/** The cross-validated rule to start from. Comb₁ borrows Comb₂'s bandwidth when it wasn't tuned itself. */
function tunedRule({ rules, panel }: Model, kind: RuleKind, kernel: KernelId): Rule {
  const find = (id: string): Rule | undefined => rules.find((rule) => ruleId(rule) === id);
  if (kind !== 'comb1')
    return find(`${kind}/${kernel}`) ?? (rules.find((rule) => rule.kind === kind) as Rule);
  const beta =
    panel.reference.classCount > 0
      ? LABEL_EPSILON
      : (find('comb1') ?? find('comb2/uniform') ?? rules[0]).beta;
  return { kind, kernel: 'uniform', alpha: null, beta };
}

/** What the lens looks through. It opens on the model's own consensus, where there is one. */
export function useLensMode({ model }: Exploration, offersKfc: boolean): Mode {
  const [mode] = useChoice('lensRule', model.consensus ? 'kfc' : 'comb2');
  return mode === 'kfc' && !offersKfc ? 'comb2' : mode;
}

/** The rule as the link sets it, and the controls that change it. */
export function useLensRule(exploration: Exploration, mode: Mode, offersKfc: boolean): LensRule {
  const { model, test } = exploration;
  const [kernel, setKernel] = useChoice('lensKernel', useShownKernel(exploration));
  const [share, setShare] = useChoice('lensShare', model.panel.share);
  const stretches = { alpha: useChoice('lensAlpha', 0), beta: useChoice('lensBeta', 0) };
  const tuned = mode === 'kfc' || model.rules.length === 0 ? null : tunedRule(model, mode, kernel);
  const rule = tuned && {
    ...tuned,
    alpha: tuned.alpha && tuned.alpha * 10 ** stretches.alpha[0],
    beta: tuned.beta * 10 ** stretches.beta[0],
  };
  const candidateCount = model.candidates.length;
  const agreeing = agreementCount(share, candidateCount);

  const modes: Mode[] = [...(offersKfc ? ['kfc' as const] : []), 'comb1', 'comb2', 'comb3'];
  const chooseMode = (lensRule: Mode): void =>
    change({ lensRule, lensAlpha: undefined, lensBeta: undefined });
  const bandwidth = (key: 'alpha' | 'beta', label: string): ReactElement => (
    <Slider
      label={label}
      min={-LENS_REACH}
      max={LENS_REACH}
      step={0.05}
      value={stretches[key][0]}
      shown={formatNumber(rule?.[key] ?? 0)}
      onChange={stretches[key][1]}
    />
  );
  const controls = (
    <>
      <Select
        label="Rule"
        value={mode}
        options={modes.map((value) => ({ value, label: BLOCK_LABELS[value] }))}
        onChange={chooseMode}
      />
      {rule && rule.kind !== 'comb1' && (
        <Select
          label="Kernel"
          value={rule.kernel}
          options={kernelsOf(exploration).map((value) => ({ value, label: KERNELS[value].label }))}
          onChange={offersKfc ? showKernel : setKernel}
        />
      )}
      {rule?.kind === 'comb1' && (
        <Slider
          label="Candidates that must agree"
          min={1}
          max={candidateCount}
          step={1}
          value={agreeing}
          shown={String(agreeing)}
          onChange={(count) => setShare(count / candidateCount)}
        />
      )}
      {rule?.kind === 'comb3' && bandwidth('alpha', 'Bandwidth on inputs (α)')}
      {rule &&
        !(mode === 'comb1' && test.classCount > 0) &&
        bandwidth('beta', `Bandwidth on predictions (${BANDWIDTH_SYMBOLS[rule.kind]})`)}
    </>
  );
  return { rule, share, controls };
}
