import { putRows, takeRows, zeros, type Matrix } from '../../base/math/matrix';
import { classShares, heightsAt, type Plane } from '../../base/math/planes';
import type { Examples } from '../training/examples';
import { outputCount } from '../training/outputs';
import { fitLeastSquares } from './linear/least-squares';
import { fitLogistic, ROUGH_TOLERANCE, type LogisticModel } from './linear/logistic';
import {
  boostedModelOutputs,
  fitBoosted,
  fitTree,
  treeOutputs,
  type BoostedModel,
  type TreeModel,
} from './trees/tree';

export type LocalModel = { kind: 'linear'; plane: Plane } | LogisticModel | TreeModel | BoostedModel;

export interface LocalModelDefinition {
  label: string;
  /** An iterative fit stops when a step would gain less than `tolerance` of its loss. It may start `near` another. */
  fit: (examples: Examples, tolerance?: number, near?: LocalModel) => LocalModel;
}

function penalised(
  penalties: { regression: number; classification: number },
  scalesIndicators: boolean,
): LocalModelDefinition['fit'] {
  return ({ x, y, classCount, numericCount }, tolerance, near) => {
    const firstIndicator = scalesIndicators ? undefined : numericCount;
    return classCount > 0
      ? fitLogistic(
          x,
          y,
          penalties.classification,
          tolerance,
          firstIndicator,
          near?.kind === 'logistic' ? near : undefined,
        )
      : { kind: 'linear', plane: fitLeastSquares(x, y, penalties.regression, firstIndicator) };
  };
}

export const LOCAL_MODELS = {
  // The small penalty keeps a separable cluster's coefficients finite.
  linear: { label: 'Linear or logistic', fit: penalised({ regression: 0, classification: 1e-4 }, true) },
  ridge: { label: 'Ridge', fit: penalised({ regression: 1, classification: 0.1 }, false) },
  tree: { label: 'Shallow tree', fit: fitTree },
  boosted: { label: 'Boosted trees', fit: fitBoosted },
} satisfies Record<string, LocalModelDefinition>;

export type LocalModelId = keyof typeof LOCAL_MODELS;

/** For the many fits that are only compared or averaged. */
export function fitRoughly(localModel: LocalModelId, examples: Examples, near?: LocalModel): LocalModel {
  const definition: LocalModelDefinition = LOCAL_MODELS[localModel];
  return definition.fit(examples, ROUGH_TOLERANCE, near);
}

/** At every row of `x`, or at those `chosen`. */
export function modelOutputs(model: LocalModel, x: Matrix, classCount: number, chosen?: Int32Array): Matrix {
  if (model.kind === 'linear') return heightsAt([model.plane], x, chosen);
  if (model.kind === 'logistic')
    return classShares(model.classes, heightsAt(model.planes, x, chosen), classCount);
  const own = chosen ? takeRows(x, chosen) : x;
  return model.kind === 'tree'
    ? treeOutputs(model, own, outputCount(classCount))
    : boostedModelOutputs(model, own);
}

/** Each row's output from a model of its own. */
export function outputsOf(modelFor: (row: number) => LocalModel, x: Matrix, classCount: number): Matrix {
  const rowsByModel = new Map<LocalModel, number[]>();
  for (let row = 0; row < x.rows; row++) {
    const model = modelFor(row);
    if (!rowsByModel.get(model)?.push(row)) rowsByModel.set(model, [row]);
  }
  const outputs = zeros(x.rows, outputCount(classCount));
  for (const [model, own] of rowsByModel) {
    const rows = new Int32Array(own);
    putRows(outputs, rows, modelOutputs(model, x, classCount, rows));
  }
  return outputs;
}
