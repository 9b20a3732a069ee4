import type { ReactElement } from 'react';

const DEPARTURES = [
  [
    'The clusters are shifted.',
    'The authors’ simulator moves the clusters apart, which the text doesn’t say. Without that, Itakura-Saito reaches an NMI near 28 on the exponential data, not the published 77.',
  ],
  [
    'The noise level is inferred.',
    'The text prints N(0, 10). Neither a variance nor a standard deviation of 10 gives its tables; a standard deviation of 5 does. This one number was taken from the published results.',
  ],
  [
    'The training rows are halved.',
    'K and F use one half and C the other, as in the authors’ code, so the consensus never sees an in-sample prediction.',
  ],
  [
    'The grids are our own.',
    'The paper’s end at 5 and 10, in units that it doesn’t state. Ours have as many points (300, and 50 × 50), but are logarithmic, on standardised values, and searched by 5-fold cross-validation.',
  ],
  [
    'Inputs are made positive.',
    'The paper adds “a suitable constant”. We shift a column so that its least training value is 1.',
  ],
  [
    'Misprints are corrected.',
    'The 1/n before the regression sums is dropped, as the weights already sum to 1. The classification intercept gets its minus sign back, and the classes are named as in the authors’ code.',
  ],
];

export function Departures(): ReactElement {
  return (
    <section>
      <h2>Where we depart from the printed text</h2>
      <ul className="departures">
        {DEPARTURES.map(([what, why]) => (
          <li key={what}>
            <strong>{what}</strong> {why}
          </li>
        ))}
      </ul>
    </section>
  );
}
