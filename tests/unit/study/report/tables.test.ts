import { describe, expect, test } from 'vitest';
import { errorTable, fullTable, ladderTable } from '../../../../src/study/comparing/score-tables';
import { formatNumber } from '../../../../src/study/report/format';
import { toCsv, toLatex, toMarkdown } from '../../../../src/study/report/table-export';
import { nmiTable } from '../../../../src/study/report/tables';
import { resultsFrom } from '../../../support/results';

describe('tables', () => {
  const grid = errorTable(
    resultsFrom({
      single: [9, 11],
      euclid: [5, 7],
      ita: [3, 5],
      'comb2/gaussian': [2, 4],
      'comb3/gaussian': [1, 3],
      kfc: [1, 3],
    }),
  );

  test('the error table has the paper’s layout, with each block’s best marked', () => {
    expect(toMarkdown(grid).split('\n')).toEqual([
      '| One model | Euclid | Itakura-Saito | Rule | Gaussian | KFC |',
      '| ---: | ---: | ---: | ---: | ---: | ---: |',
      '| 10.00 (1.41) | 6.00 (1.41) | **4.00** (1.41) | Comb₂ | 3.00 (1.41) | 2.00 (1.41) |',
      '|  |  |  | Comb₃ | 2.00 (1.41) |  |',
      '',
    ]);
    expect(toLatex(grid)).toContain('6.00 (1.41) & \\textbf{4.00} (1.41) & Comb$_2$');
    expect(toCsv(grid).split('\n')[1]).toMatch(/^10,1\.414\d+,6,/);
  });

  test('a kernel’s score has its share of empty rows beside it, in every format', () => {
    const results = resultsFrom({
      single: [9, 11],
      'comb2/uniform': [2, 4],
      'comb3/uniform': [1, 3],
      kfc: [1, 3],
    });
    results[0].estimators[1].fallbacks = 10;
    const table = errorTable(results);
    expect(toMarkdown(table)).toContain(
      '| Comb₂ | 3.00 (1.41), 25% empty | 2.00 (1.41) |\n|  | Comb₃ | 2.00 (1.41) |',
    );
    expect(toLatex(table)).toContain('25\\% empty');
    expect(toCsv(table)).toMatch(/Uniform,Uniform \(sd\),Uniform \(% empty\),KFC.*\n.*,3,1\.414\d+,25,2,/);
    expect(fullTable(results).rows[1].at(-1).mean).toBe(25);
  });

  test('the best of each score is marked, whichever way it runs', () => {
    expect(toMarkdown(ladderTable(resultsFrom({ kfc: [10], constant: [50], euclid: [1] })))).toContain(
      '| Constant | 50.00 | 0.750 | 25.00 |\n| KFC | **10.00** | **0.990** | **5.00** |',
    );
  });

  test('the best NMI is the highest, and without groups the partitions are held against each other', () => {
    const shared = {
      divergences: ['euclid', 'gkl'],
      mutualNmi: [
        [100, 40],
        [40, 100],
      ],
    };
    expect(toMarkdown(nmiTable(resultsFrom({ kfc: [1] }, { ...shared, nmi: [20, 90] }), 'site'))).toContain(
      '| site | 20.00 | **90.00** |',
    );
    expect(toMarkdown(nmiTable(resultsFrom({ kfc: [1] }, { ...shared, nmi: null }), null))).toContain(
      '| GKL | 40.00 |  |',
    );
  });

  test('users’ text stays text in every format', () => {
    const hostile = { header: ['=1+1', '<b>a|b</b>'], rows: [['\\input{x} 5% & $_', -2]] };
    expect(toCsv(hostile)).toBe("'=1+1,<b>a|b</b>\n\\input{x} 5% & $_,-2\n");
    expect(toMarkdown(hostile)).toContain('| =1+1 | &lt;b&gt;a\\|b&lt;/b&gt; |');
    expect(toLatex(hostile)).toContain('\\textbackslash{}input\\{x\\} 5\\% \\& \\$\\_ & $-$2');
  });
});

test.each([
  [1234.56, '1,235'],
  [-0.012345, '−0.0123'],
  [2.5e-9, '2.50e−9'],
  [0, '0'],
])('%d reads as %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});
