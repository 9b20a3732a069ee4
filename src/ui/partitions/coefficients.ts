import type { Plane } from '../../base/math/planes';
import type { LocalModel } from '../../kfc/fitting/local-models';
import type { TreeNode } from '../../kfc/fitting/trees/tree';
import { decide } from '../../kfc/training/outputs';
import { formatNumber } from '../../study/report/format';
import type { Cell, ResultTable } from '../../study/report/tables';
import type { Names } from '../../study/scoring/split';
import type { ClusterwiseModel } from './clusterwise';

function leaves(node: TreeNode, names: Names, path: string[] = []): Cell[][] {
  if ('output' in node) {
    const value = decide(node.output, names.classes.length);
    return [[path.join(' and ') || 'always', names.classes.length > 0 ? names.classes[value] : value]];
  }
  const test = (sign: string): string[] => [
    ...path,
    `${names.inputs[node.column]} ${sign} ${formatNumber(node.threshold)}`,
  ];
  return [...leaves(node.below, names, test('≤')), ...leaves(node.above, names, test('>'))];
}

function modelRows(model: LocalModel, names: Names): Cell[][] {
  if ('trees' in model) return [['Many small trees, which have no short description']];
  const terms = ({ intercept, slopes }: Plane): number[] => [intercept, ...slopes];
  if (model.kind === 'tree') return leaves(model.root, names);
  if (model.kind === 'linear') return [terms(model.plane)];
  const [first, ...later] = model.classes.map((label) => names.classes[label]);
  if (later.length === 0) return [[`always ${first}`, '', ...names.inputs.map(() => '')]];
  return model.planes.map((plane, c) => [`${later[c]} against ${first}`, ...terms(plane)]);
}

/** Each cluster's model in the original units, and the single model's to compare. `styles` gives each row's cluster colour. */
export function coefficientTable({
  clusters,
  single,
  plotted,
}: ClusterwiseModel): ResultTable & { styles: (number | null)[] } {
  const { names, train } = plotted.split;
  const entries = [
    ...clusters.toSorted((a, b) => a.style - b.style),
    ...(clusters.length > 1
      ? [{ name: 'Single model', rows: train.y.length, style: null, model: single }]
      : []),
  ];
  const rows = entries.flatMap(({ name, rows: size, style, model }) =>
    modelRows(model, names).map((cells) => ({ style, cells: [name, size, ...cells] })),
  );
  const columns = {
    tree: ['When', 'Predicts'],
    boosted: ['What it is'],
    linear: ['Intercept', ...names.inputs],
    logistic: ['Log-odds of', 'Intercept', ...names.inputs],
  };
  return {
    header: ['Model', 'Rows', ...columns[single.kind]],
    rows: rows.map(({ cells }) => cells),
    styles: rows.map(({ style }) => style),
  };
}
