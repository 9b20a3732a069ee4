import { describe, expect, it } from 'vitest';
import { parseDate } from '../../../../src/data/columns/dates';
import { parseDuration } from '../../../../src/data/columns/time/durations';
import { read } from '../helpers';

const series = (count, cell) => Array.from({ length: count }, (_, i) => String(cell(i)));
const cycle = (...cells) => series(24, (i) => cells[i % cells.length]);
const spread = (low, high) => series(40, (i) => (low + ((high - low) * i) / 39).toFixed(1));

async function column(cells, options = {}, name = 'x') {
  const text = [`${name}\tother`, ...cells.map((cell) => `${cell}\t0.5`)].join('\n');
  const table = await read(text, { separator: '\t', header: true, headerRows: 1, ...options });
  return { ...table.columns[0], values: Array.from(table.columns[0].numbers), notes: table.notes.join('\n') };
}

describe('times', () => {
  it.each([
    ['2:12:03', 7923],
    ['02:12', 7920],
    ['125:00:30', 450_030],
    ['0:00:01.25', 1.25],
    ['0:00:01,25', 1.25],
    ['1:02.5', 62.5],
    ['-0:30:00', -1800],
    ['2:30 PM', 52_200],
    ['12:05:10\u202fa.m.', 310],
    ['9pm', 75_600],
    ['14:30 Uhr', 52_200],
    ['14h30', 52_200],
    ['T14:30:00', 52_200],
    ['14:30:00Z', 52_200],
    ['14:30:00+02:00', 45_000],
    ['PT26H3M4.5S', 93_784.5],
    ['P1DT2H', 93_600],
    ['1 day, 2:03:04', 93_784],
    ['1 days 02:03:04.500000', 93_784.5],
    ['-1 days +23:00:00', -3600],
    ['1.02:03:04', 93_784],
    ['1h 2m 3s', 3723],
    ['2 hr 5 min', 7500],
  ])('%s is %d seconds', (text, seconds) => expect(parseDuration(text)).toBe(seconds));

  it.each([
    '16:9',
    '1:100',
    '2:75',
    '08:00-09:00',
    '8:00 - 9:00',
    'P1',
    'PT',
    '12',
    '1:02:03:04:05',
    '3 apples',
  ])('%s is none', (text) => expect(parseDuration(text)).toBeNaN());

  it.each([
    ['shifts', cycle('06:00', '14:00', '22:15'), 21_600],
    ['a time sheet', cycle('37:30', '41:15', '8:00'), 135_000],
    ['a race around an hour', cycle('58:10', '1:02:10'), 3490],
    ['times with and without seconds', cycle('06:00', '14:00:30'), 21_600],
    ['a swim', cycle('59.8', '58.1', '1:02.3'), 59.8],
    ['mixed units', cycle('45 min', '1h 5min', '2 h'), 2700],
  ])('of %s are seconds', async (_, cells, first) => {
    const times = await column(cells);
    expect([times.kind, times.missing, times.values[0]]).toEqual(['number', 0, first]);
    expect(times.notes).toMatch(/read in seconds/);
  });

  it('follow the column’s name, and the user', async () => {
    expect((await column(cycle('5:30', '6:10'), {}, 'pace')).min).toBe(330);
    expect((await column(cycle('37:31', '1:18:00'), {}, 'hours worked')).max).toBe(135_060);
    expect((await column(cycle('5:30', '6:10'), { kinds: { x: 'minutes' } })).min).toBe(330);
    expect((await column(cycle('5:30', '6:10'), { kinds: { x: 'category' } })).kind).toBe('category');
    expect((await column(cycle('5:30', '6:10'), { interpret: false })).kind).toBe('category');
  });

  it.each([
    ['x', cycle('1:10', '1:20', '1:50', '1:100')],
    ['dilution', cycle('1:10', '1:20')],
    ['x', cycle('06:00', '14:00', 'off')],
    ['x', cycle('3m', '6m', '1y')],
  ])('are not read into labels (%#)', async (name, cells) =>
    expect((await column(cells, {}, name)).kind).toBe('category'),
  );
});

describe('dates', () => {
  // 14 March 2023 is day 19,430.
  it.each([
    '2023/03/14 3:04:05 PM GMT+0',
    '2023/03/14 10:04:05 a.m. GMT-5',
    '3/14/2023, 8:34:05\u202fPM UTC+05:30',
    '03/14/2023 11:04:05 AM EDT',
    'March 14, 2023 at 8:04:05 AM PDT',
    '20230314T150405Z',
    '20230314T160405+0100',
    '20230314 15:04:05',
    '20230314_150405',
    '2023-03-14T16:04:05,000+01:00[Europe/Paris]',
    '2023-03-14 15:04:05 +0000 UTC',
    'Tue Mar 14 2023 16:04:05 GMT+0100 (Central European Standard Time)',
    'Tue Mar 14 15:04:05 UTC 2023',
    'Tue Mar 14 15:04:05 +0000 2023',
    '14/Mar/2023:15:04:05 +0000',
    '14MAR2023:15:04:05',
    'Di., 14.03.2023 16:04:05 MEZ',
    '14. März 2023 um 15:04:05 Uhr',
  ])('include %s', (text) =>
    expect(parseDate(text, false) * 86_400).toBeCloseTo(19_430 * 86_400 + 54_245, 3),
  );

  it.each('de de-AT fr es it pt nl sv da nb fi pl cs sk hu ro el tr ru uk'.split(' '))(
    'are read as %s writes them',
    (language) => {
      for (const dateStyle of ['full', 'long', 'medium'] as const) {
        const format = new Intl.DateTimeFormat(language, { dateStyle, timeZone: 'UTC' });
        for (let day = 19_371; day < 19_720; day += 30)
          expect(parseDate(format.format(day * 86_400_000), true), format.format(day * 86_400_000)).toBe(day);
      }
    },
  );

  it.each([
    ['14. Mrz 23', 19_430],
    ['14-Okt-2023', 19_644],
    ['1er fevrier 2023', 19_389],
    ['14-dic-23', 19_705],
    ['March 14th, 2023', 19_430],
    ['mai 2023', 19_478],
    ['2023-Mar-14', 19_430],
  ])('include %s', (text, day) => expect(parseDate(text, true)).toBe(day));

  it('include a month and a year only beside other months', async () => {
    expect(await column(cycle('Okt 23', 'Dez 23', 'Mai 24'))).toMatchObject({ kind: 'date', min: 19_631 });
    expect(await column(cycle('octobre 2023', 'février 2024'))).toMatchObject({ kind: 'date', min: 19_631 });
    expect((await column(cycle('Set 11', 'Set 12', 'Set 13'))).kind).toBe('category');
    expect((await column(cycle('Room 2023', 'Mars bar 12', '12 May St'))).kind).toBe('category');
  });

  it('include eight digits only if all of them make one', async () => {
    expect(await column(cycle(20230314, 20231231))).toMatchObject({ kind: 'date', min: 19_430 });
    expect((await column(cycle(20230314, 20231345))).kind).toBe('number');
  });
});

describe('gap codes', () => {
  it.each([
    [spread(20, 90), [-9999]],
    [spread(20, 90), [999]],
    [spread(20, 90), ['-999.0', -99, -99]],
    [spread(-30, 35), [-99.9, -99.9]],
    [spread(0, 90_000), [-999]],
    [spread(0, 360), [999, 999]],
    [spread(990, 1030), [9999.9]],
    [spread(0, 12), [-200, -200]],
    [spread(0, 3000), [-32768]],
    [spread(0, 30), ['9.96921e36']],
    [spread(40, 140), [-999.25]],
    [cycle(1, 2, 3, 4, 5), [98, 99]],
    [cycle(1, 2, 3, 4, 5), [-9, -9, -9]],
  ])('are gaps far outside the rest (%#)', async (rest, codes) => {
    const [coded, plain] = [await column([...rest, ...codes]), await column(rest)];
    expect([coded.missing, coded.mean]).toEqual([codes.length, plain.mean]);
    expect(coded.notes).toMatch(new RegExp(`in ${codes.length} rows?, far outside`));
  });

  it.each([
    [spread(200, 1500), [999, 999]],
    [spread(100, 800), [999, 999]],
    [spread(1010, 1013), [999, 999]],
    [spread(18, 90), [99, 99]],
    [spread(-900, 900), [-999, -999]],
    [spread(0, 30), [-9, -9]],
    [spread(20, 90), [5000, 5000]],
    [spread(20, 90), [-200]],
    [cycle(49, 79, 149, 199, 299), [999, 999]],
    [cycle(9.99, 19.99, 24.99), [99.99, 99.99]],
  ])('are values among numbers of their size or style (%#)', async (rest, values) =>
    expect(await column([...rest, ...values])).toMatchObject({ missing: 0, notes: '' }),
  );

  it('yield to the user’s own words', async () =>
    expect(await column([...spread(20, 90), -9999], { gapWords: ['NA'] })).toMatchObject({
      missing: 0,
      min: -9999,
    }));
});

describe('NA', () => {
  it.each([
    ['EU', 'AS', 'NA'],
    ['EMEA', 'APAC', 'NA'],
    ['ZA', 'BW', 'NA', ''],
    ['Cl', 'K', 'Na'],
  ])('is a label beside %s and %s', async (...cells) => {
    const labels = await column(cycle(...cells));
    expect([labels.distinct, /read as a label/.test(labels.notes)]).toEqual([3, true]);
    expect((await column(cycle(...cells), { gapWords: ['NA'] })).distinct).toBe(2);
  });

  it.each([
    ['north', 'south'],
    ['YES', 'NO'],
    ['M', 'F'],
    ['TA', 'Gd'],
    ['MALE', 'FEMALE'],
  ])('is a gap beside %s and %s', async (...cells) =>
    expect((await column(cycle(...cells, 'NA'))).missing).toBe(8),
  );

  it('is a gap beside other codes if the file has it among numbers too', async () => {
    const { columns } = await read('zone,region,n\nRL,EU,1\nRM,AS,NA\nNA,NA,3');
    expect(columns.map(({ missing }) => missing)).toEqual([1, 0, 1]);
  });
});

describe('flagged numbers', () => {
  const flagged = (form, every = 3) =>
    spread(1, 40).map((cell, i) => (i % every ? cell : form.replace('N', cell)));

  it.each([
    'N*',
    'N **',
    'N†',
    'N p',
    'Ne',
    'N bep',
    'N (p)',
    'N[1]',
    'N [a]',
    'N¹',
    'Nᵃ',
    'N a)',
    'N 1)',
    'Na,b',
    'N E',
    '*N',
    '~N',
    '<N',
    '< N',
    '>=N',
    '≤N',
    'N+',
  ])('%s is the number', async (form) => {
    const numbers = await column(flagged(form));
    expect([numbers.kind, numbers.missing, numbers.mean]).toEqual(['number', 0, 20.5]);
    expect(numbers.notes).toMatch(/has 14 numbers (with a flag|given as a limit)/);
  });

  it('may be most of a column, and have a unit or a decimal comma', async () => {
    expect(await column([...series(30, () => '<0,5'), '1,5', '2,5', '0,75'])).toMatchObject({
      missing: 0,
      min: 0.5,
    });
    expect(await column(flagged('<N').map((cell) => `${cell} mg`))).toMatchObject({ missing: 0, mean: 20.5 });
    expect(await column([...flagged('N p'), ':', ': c'])).toMatchObject({ missing: 2, mean: 20.5 });
  });

  it.each(['Nk', 'N M', 'N kg', 'N S', 'Nbn'])('%s is no flag, as it changes the value', async (form) =>
    expect((await column(flagged(form, 8))).missing).toBe(5),
  );

  it.each([
    cycle('<18', '18-64', '>64'),
    cycle('<=50K', '>50K'),
    cycle('<0.5', '>0.5'),
    cycle('3*', '4*', '5*'),
    cycle('1', '2a', '2b', '3'),
    cycle('1', '2', '3', '>3'),
    series(40, (i) => `${i + 1}${'ABCF'[i % 4]}`),
  ])('are not read into labels such as %s', async (...cells) =>
    expect((await column(cells)).mean).toBeNull(),
  );
});

describe('the user’s kinds', () => {
  it.each([
    ['number', ['000120', '000045'], 'number', 120],
    ['number', ['12A', '3 kg'], 'number', 12],
    ['number', [20230314, 20231231], 'number', 20230314],
    ['date', [44999, 45000.5], 'date', 19_430],
    ['date', [1678752000, 1678838400], 'date', 19_430],
    ['date', [1678752000000, 1678838400000], 'date', 19_430],
    ['date', [1971, 2020], 'date', 365],
    ['day-first', ['01/02/1970', '03/04/1970'], 'date', 31],
    ['month-first', ['01/02/1970', '03/04/1970'], 'date', 1],
    ['category', [1, 2], 'category', 1],
    ['text', ['a', 'b'], 'text', NaN],
  ])('make a %s of %j', async (chosen, cells, kind, first) => {
    const set = await column(cycle(...cells), { kinds: { X: chosen } });
    expect([set.kind, set.values[0]]).toEqual([kind, first]);
  });

  it('are refused or remarked on where they can’t hold', async () => {
    expect((await column(cycle('a', 'b'), { kinds: { x: 'number' } })).notes).toMatch(
      /set to number, but none/,
    );
    await expect(column(cycle(1, 2), { kinds: { y: 'date' } })).rejects.toThrow(/no column named "y".*"x"/);
    await expect(column(cycle(1, 2), { kinds: { x: 'colour' } })).rejects.toThrow(/no kind "colour"/);
  });
});

describe('merged labels', () => {
  const cells = cycle('Male', 'M', 'm', 'Female');

  it('count as one, through a chain of merges too', async () => {
    const merged = await column(cells, { merge: { x: { m: 'M', M: 'Male', W: 'Female' } } });
    expect(merged.histogram).toEqual({ labels: ['Male', 'Female'], counts: [18, 6] });
    expect(merged.notes).toMatch(/merged in 12 rows.*no label "W"/s);
  });

  it('may become numbers or gaps', async () =>
    expect(
      await column(cycle('1', '2', 'trace', 'lost'), { merge: { x: { trace: '0', lost: '' } } }),
    ).toMatchObject({ mean: 1, missing: 6 }));

  it('may not run in a circle', () =>
    expect(column(cells, { merge: { x: { m: 'M', M: 'm' } } })).rejects.toThrow(/circle/));
});

describe('a limit in words', () => {
  const years = (limit) => series(60, (i) => (i % 5 ? i % 14 : limit));

  it.each(['15 or more', '15 and over', '15 years or older', 'More than 15', 'under 15', '15 und mehr'])(
    '%s among numbers is the limit itself',
    async (limit) => {
      const { values, missing, notes } = await column(years(limit));
      expect([values[0], missing]).toEqual([15, 0]);
      expect(notes).toMatch(/12 numbers given as a limit/);
    },
  );

  it('leaves the column its unit', async () => {
    const { values, notation } = await column(series(60, (i) => `${i % 4 ? `${i} kg` : '90 kg or more'}`));
    expect([values[0], values[1], notation.unit]).toEqual([90, 1, 'kg']);
  });

  it('is a level among a few answers, a name in a header, and a gap with interpret off', async () => {
    expect((await column(cycle(1, 2, 3, '4 or more'))).kind).toBe('category');
    expect((await read('under 18,65 or more\n1.5,2\n2.5,3')).columns[0].name).toBe('under 18');
    for (const kinds of [{}, { x: 'number' }])
      expect((await column(years('15 or more'), { interpret: false, kinds })).missing).toBe(12);
  });
});

it('a yes among nothing but 0 and 1 is 1', async () => {
  const flags = [...cycle(0, 1), 'True', 'no'];
  expect((await column(flags)).values.slice(-2)).toEqual([1, 0]);
  expect((await column(flags, { interpret: false })).missing).toBe(2);
  expect((await column([2, ...flags])).missing).toBe(2);
});

it('long ids that would become one number are labels', async () => {
  expect(await column(series(24, (i) => `123456789012345678${i % 4}`))).toMatchObject({
    kind: 'category',
    distinct: 4,
  });
  expect((await column(series(24, (i) => `${i + 1}000000000000000000`))).kind).toBe('number');
});

describe('dates that could have the day or the month first', () => {
  const two = (part) => String(part).padStart(2, '0');
  const monthly = (count, day, step = 1) =>
    series(count, (i) => `${day}/${two(((i * step) % 12) + 1)}/${2015 + Math.floor((i * step) / 12)}`);
  const swapped = (cells) => cells.map((cell) => cell.replace(/^(..)\/(..)/, '$2/$1'));

  it.each([
    ['the firsts of the months', monthly(30, '01')],
    ['one year of them', monthly(12, '01')],
    ['quarters', monthly(4, '01', 3)],
    ['the fifth of each month', monthly(24, '05')],
  ])('are %s, whichever way they are written', async (_, cells) => {
    expect((await column(cells)).notation.dayFirst).toBe(true);
    expect((await column(swapped(cells), { decimal: ',' })).notation.dayFirst).toBe(false);
  });

  it('are otherwise read as usual', async () => {
    expect((await column(monthly(7, '01'))).notation.dayFirst).toBe(false);
    expect((await column(monthly(30, '01'), { interpret: false })).notation.dayFirst).toBe(false);
    expect((await column(monthly(30, '01'), { kinds: { x: 'month-first' } })).notation.dayFirst).toBe(false);
  });
});
