// Every tuning constant of the method, with its reason. What only rounding or memory layout decides stays beside its code.
// ── Rows and folds ───────────────────────────────────────────────────────────────────────────────────────────────────
export const FOLD_COUNT = 5;

/** Past each of these counts a seeded sample stands in, since more rows cost time and change the answer little. */
export const ROWS = {
  learned: 100_000, // by any model, rivals included
  inFold: 16_000, // by a fold's model
  judged: 8000, // held out, to choose between models
  trees: 8000, // also bounds the size of a saved model
  restarts: 5000, // K-means restarts here, and polishes its best on all rows
  refined: 4000,
  searched: 4000, // for groups,
  searchedOutputs: 20_000, // and fewer where there are many classes
  consensus: 2000, // the paper's C compares rows in pairs
  clusterChoice: 2000,
  mixtures: 1000,
  planned: 800,
};

/** Mistyped values, which no model learns from. */
export const WILD = {
  mostRows: 5, // in one column; more than a few are a tail or a group
  mostInAll: 10,
  mostShare: 0.03,
  sortedRows: 20_000, // enough to place the quantiles
  gap: 2, // beyond the others, in their ranges
  longTail: 4, // an upper half so many times as long as the lower one may hold far values honestly,
  gapInLongTail: 20, // so it needs a far wider gap
};

/** A floor or a cap on predictions. */
export const LIMITS = {
  heapRows: 5, // rows heaped on the least or greatest target show a bound
  heapShare: 0.02,
  nearTop: 0.95, // so do rows that crowd under 1 or 100
  nearTopShare: 0.05,
  clearSlope: 5, // in standard errors: only such a slope is followed beyond the training range
  looseLog: 0.2, // the noise, as a share of the spread, above which a logarithm's line isn't followed past the greatest target
  margin: 0.5, // how far past the targets' range the rest may go, in ranges
};

export const RANKS = {
  knots: 33, // a column's ranks are stored as this many quantiles
  share: 0.7, // the rest is its own scale, so that gaps in it still show
};

// ── One model for all rows ───────────────────────────────────────────────────────────────────────────────────────────

export const SINGLE = {
  ridges: [0, 0.25, 1, 4, 16, 64, 256, 1024, 16_384], // on standardised columns
  logisticRidges: [1e-4, 0.004, 0.03, 0.2, 1, 4, 16, 64, 512],
  rowsPerColumn: 3, // with fewer, sparse models are tried too
  sparseCounts: [0, 1, 2, 3, 5, 8, 13, 21],
  clear: 2, // in standard errors: the best of many tries must beat the mean by this much
};

/** When slopes are printed unpenalised, with standard errors. */
export const INFERENCE = {
  rowsPerTerm: 5,
  eventsPerTerm: 3, // rows of the rarest class
  mostTerms: 500, // the inverse costs their cube
  leastPivot: 5e-4, // a column with less than this share of its own is a copy of others
  separated: 25, // so large an error of a level's log-odds means that the classes don't overlap,
  nearlySeparated: 3, // and this per standard deviation of a number, that they hardly do
};

/** The model of fewest terms that predicts about as well. */
export const SHORT = {
  mostTerms: 25,
  patience: 5, // terms that gain nothing, before it stops
  leastRows: 3, // of a level
  rows: 4000,
  leastLoss: 0.1, // it may lose one standard error of the squared error, held between these shares
  mostLoss: 0.25,
};

// ── K ────────────────────────────────────────────────────────────────────────────────────────────────────────────────

export const K_MEANS = {
  mostSteps: 300,
  polishSteps: 20,
  outlierRows: 10, // with fewer rows per cluster, a row that ends up alone is no sign of an outlier
  outlierRounds: 3,
  choiceRestarts: 2, // ranking the values of K needs less care than the final partitions do
};

/** The columns that the divergences share, and K. */
export const PLAN = {
  counts: [3, 5, 8, 12, 18],
  leastRows: 20, // per cluster
  triedColumns: 8,
  mostColumns: 5, // in more, clusters are too wide along each to be local
  cellsPerCluster: 4, // columns of few values are joined by others until they make this many
  penalty: 8, // the ridge that stands in for F while partitions are compared
  interceptPenalty: 0.5,
  steps: 5, // rough partitions rank as settled ones do
  reachPower: 0.25, // a column reaches further the more it gained alone,
  leastReach: 0.4,
  binaryReach: 0.7, // and an indicator less, as its two values lie at the ends
};

/** Each fold makes its own partitions, so they are made cheaply. */
export const CLUSTERS = {
  sampleRows: 400,
  sampleRowsEach: 30,
  restartShare: 0.2, // of the `restarts` setting
  steps: 12,
  penalties: [256, 64, 16, 4, 1, 0.25], // how hard a cluster's model is held to the single one
  softnesses: [0, 0.25, 0.5, 1, 2], // how far a row borrows from the neighbouring clusters
};

/** EM on the clusters and their models together, where clusters are strong. */
export const REFINING = {
  strongClusters: 0.5, // they leave less than this share of the single model's loss
  mostSlopes: 16, // with more, moving rows by their targets mostly fits noise
  counts: [2, 3, 4, 6, 9],
  gateFreedom: 6, // what Schwarz's criterion charges for each cluster's gate
  rounds: 5,
  stuck: 0.03, // log likelihood per row behind the best start
  hopeless: 1.3, // so far behind on the first fold, the other folds are skipped
};

/** Which cluster a new row is in: a smoothed histogram of each input. */
export const GATE = {
  roughBins: 32,
  rowsPerRoughBin: 20,
  fineBins: 180, // smoothing costs their square for each input, so more inputs get fewer
  rowsPerFineBin: 4,
  pseudoCount: 0.03, // so that no cluster is ever ruled out
  priorCount: 0.1, // the Dirichlet prior is small, as most stretches hold only some of the clusters
  cutOdds: 0.02, // of a break between two bins
};

// ── F ────────────────────────────────────────────────────────────────────────────────────────────────────────────────

/** Partial pooling: each part's model is the single one plus a penalised deviation. */
export const POOLING = {
  leastSpreadShare: 0.15, // a column that hardly varies in a part mustn't get a huge slope there
  indicatorSpread: 0.5,
  logisticPenaltyShare: 0.25, // a row tells at most p(1 − p) as much of log-odds as of a number
  interceptPenalty: 0.05, // keeps the log-odds finite for a class that a part lacks
  columns: 32, // the slopes of any further columns can only scale together
  slopes: 96, // with many classes, each column brings many
  fewestColumns: 8,
  numbersShare: 0.75, // a number's slope may differ between parts and cancel over all rows, so numbers go first
};

/** The local model `tree`, which must stay readable. */
export const SMALL_TREE = { depth: 3, leafRows: 5 };

// ── C ────────────────────────────────────────────────────────────────────────────────────────────────────────────────

/** The paper's rules. */
export const BANDWIDTH_SEARCH = {
  curveLength: 300,
  probeRows: 64,
  belowNearest: 1 / 4, // the Gaussian reaches several bandwidths out, so the grid starts below the nearest neighbour
  aboveFarthest: 1.1,
  greatestSpan: 1e5,
  ratioStep: 1.12, // ratios run from 1/30 to 8.6; beyond, one half of the joined vector no longer counts
  pairs: 750_000, // held-out rows × all rows, which is what the search costs
  fairEmptyShare: 0.03, // with this margin, 50 new rows pass 15% empty less than once in a thousand times
  erraticShare: 0.05, // of the rows, at most
  contending: 2, // a row's errors count at the cells whose loss is within this factor of the best
};

/** Which rows are near each other, for a table's consensus. */
export const NEARNESS = {
  columns: 32,
  residualRelevance: 0.2, // a column starts by how it relates to the target, and a little to the misses,
  clusteredRelevance: 0.5, // with a lead if K uses it
  predictionWeight: 0.15,
  leastSpread: 0.25, // or a rare level would lie very far from the rest
  startRows: 150,
  steps: 40, // of stochastic gradient descent; more fit the noise of the rows that choose
  batchRows: 24,
  rate: 0.35,
  classCarry: 0.5, // shares are bounded, so only half of the candidates' difference carries over to a vote
};

export const KERNEL_RULE = {
  reach: 1.5, // neighbours are kept this far beyond the learnt bandwidth, for wider kernels
  rings: 24,
  bandwidthStep: 0.7,
  bandwidths: 12,
  dampings: [1e-5, 1e-4, 0.001, 0.01, 0.1, 0.3, 1, 3, 10, 30, 100],
  leastWeight: 1e-3, // what the usual row's nearest neighbour must weigh

  mostDamping: 10, // as a multiple of the usual row's total weight; beyond, the strength does the same
  leastStrength: 0.05, // so that the consensus always answers to its kernel, at next to no cost
};

// ── Trees ────────────────────────────────────────────────────────────────────────────────────────────────────────────

export const TREES = {
  inFold: 20,
  leastFinal: 24, // the final forest has more trees the more weight it has
  finalPerWeight: 120,
  mostTries: 24, // columns at a cut
  boostedColumns: 48, // those that the forest of the same rows gained most from
  finalRounds: 1.15, // the final fit has a quarter more rows than a fold's
  leastFinalRounds: 150, // few rounds leave much to chance, so it goes as far in smaller steps
};

/** Boosting stops after `patience` rounds, and a share of those so far, without progress. */
export const BOOSTING = { patience: 12, patienceShare: 0.2, checkEvery: 4, leastProgress: 1e-3 };

export const BLEND = {
  leastConsensus: 0.1, // it alone follows a trend beyond the training range
  leastWeight: 0.02, // a lighter member isn't worth fitting
  evenness: 20, // the penalty on uneven weights, in rows' worth of the best member's loss
  outlierSize: 1.5, // in root mean squares: larger misses count for less
  powers: [0.5, 0.75, 1, 1.5, 2, 3, 5], // to sharpen or flatten class shares
  strongBoxes: 0.7, // `rules` join the trees if they leave less than this share of the error
};

/** As scikit-learn's default. */
export const RIVAL_TREES = 100;

// ── Groups ───────────────────────────────────────────────────────────────────────────────────────────────────────────

/** What a person can read. */
export const GROUPS = {
  most: 6,
  mostColumns: 3,
  leastRows: 15,
  leastShare: 0.04,
  leastGain: 0.02, // on many rows almost any cut is significant, so it must take this share off the squared error
  penalty: 8, // tried as it is, and eight times larger and smaller
};

export const RULES = {
  numberBins: 16,
  unlikeThresholds: 4, // neighbouring thresholds gain much the same, so all of a number's count as this many tries
  levelSweeps: 2,
  cutsJudged: 3, // outliers can flatter a cut in sample, so a few are cross-validated in each round
  closeRival: 0.8, // once a cut has passed, only one that promises this share as much is still judged
  closeCategory: 0.4, // a category that promises this share of the best cut gets a search of its own
  simplerJudged: 2,
  boundaryRounds: 3,
  slackRows: 2, // a rounder threshold may cost half of what a 95% interval for it would allow
  untouchedGap: 0.1, // a cut leaves a level untouched if the two models differ there by less than this share of the usual
  leastUntouchedShare: 0.25,
  affordable: 0.05, // the share of a cut's gain that may be given up for the truer account
  perfectFit: 1e-4, // below this share of the single model's loss, what is left is rounding
  perfectBrier: 0.005, // a model that errs on about one row in 400
};

/** Rules are a curve if bends alone gain most of what they gain. */
export const CURVE = {
  bentShare: 0.75,
  twistedShare: 0.85, // with products of columns too
  slightGain: 0.15, // products picked from many match so slight a gain by luck,
  twistedSlightShare: 1.15, // so there they must pass it
  mostTwists: 5,
  gridShare: 0.97, // or if an arbitrary finer grid leaves less than this share of their error
  cellRows: 17,
  mostCells: 25,
  knots: 21,
  points: 19,
  leastTurn: 0.2, // as shares of the curve's height: a turn worth naming,
  leastBow: 0.15, // and how far its middle must be from a straight line's
};

/** Whether the rows thin out between two components of a mixture. */
export const GAP = {
  leastDistance: 1.1, // in summed spreads; two closer normal curves have one peak
  peakWidth: 1.5, // in spreads
  valleyWidths: [0.2, 0.3, 0.45], // as shares of the distance
  depth: 0.6, // of the lower peak
  sureness: 3.2, // the squared standard errors needed, per unit of log(rows / surenessRows)
  surenessRows: 15,
  leastSureness: 3, // on few rows, the best of many directions shows a weaker gap by chance
  further: 0.65, // once one gap is sure, the others need this share of the evidence,
  furtherPerRoot: 0.13, // and more as the root of the rows grows, since a real gap's evidence does
  aside: 0.85, // directions other than Fisher's are further tries, and count for less
  tube: 0.75, // other components' rows count if they lie as near the way as this share of the pair's own
  between: 0.5, // a third component lies between two if it is within this share of their ends' squared distance from the middle
  leastRows: 8,
  leastShare: 0.025,
  labelCharge: 0.75, // a hard cut charges for the labels in full, which overlapping curves don't
  leastValues: 10, // in a column of fewer, gaps mean nothing
  heap: 3, // a value with so many times its neighbours' rows is a heap,
  mostHeaped: 0.24, // and a column with more than this share in heaps is left out,
  mostHeapedAtEnds: 0.08, // or more than this on a floor or a cap
};

/** The search for `clusters`. */
export const CLOUD = {
  mostSearched: 24, // columns
  mostColumns: 10, // in one mixture
  rowsPerColumn: 15,
  leastUnits: 30, // fewer units are a column's levels, and their rows count one by one
  skewed: 0.8, // a column more skewed than this is also tried on a log scale
  viewedRows: 400,
  rowsPerView: 12,
  pursuitSteps: 8,
  firstStarts: 4,
  starts: 2,
  rounds: 8,
  tolerance: 1e-3,
  pooledRows: 4, // each covariance is held toward the pooled one as if by these rows, and one more per column
  shapeCharge: 0.7, // so held, it uses less than its full freedom
  slack: 10, // of log likelihood: Schwarz's charge is a guess, and a gap may speak for one more cluster
  mostComponents: 8,
  spareComponents: 3, // a skewed cluster takes several
};

/** The search for `lines`. */
export const LINES = {
  mostLines: 5,
  mostColumns: 10,
  rowsPerColumn: 40, // lines with many slopes for their rows can thread any noise, and leave a gap between them
  rowsPerTerm: 8,
  mostBends: 6,
  bendEvidence: 12, // twice the log likelihood, as the best of dozens must show
  ridge: 0.05,
  commonRows: 6, // each line's noise is held toward the common one, so that none shrinks onto a few rows
  charge: 0.6, // of Schwarz's; the gap test guards against false lines
  firstRounds: 6,
  rounds: 30,
  apart: 1.3, // in summed noises: only there can a gap show
  leastApart: 0.15, // the share of rows where they must be apart
  leastStep: 0.25, // in the residuals' spread
  mostFollowing: 0.5, // if neighbours along a column mostly share a line, the lines are one wavy curve
};

/** Which kind gives the better account, in shares of the squared error. */
export const KIND = {
  told: 0.3, // groups are `clusters` if the predictors take this off the Brier score of guessing them
  linesGain: 0.25, // lines with a gap between them gain far more, so less is only a gap in the target
  rulesGain: 0.25, // `rules` that gain this much come before `lines`
  overOneColumn: 0.93, // they come before clusters in one column if they leave this share as much,
  overColumns: 0.7, // and before clusters in several, which are facts of the table, only at this,
  sharp: 1.5, // if they leave no more than this many times what knowing each row's cluster would
  linesLead: 0.5, // `lines` come before `clusters` if they leave this share as much
  folded: 0.6, // gaps are only folds if the nearest rows leave this share as much
  neighbours: 5,
  foldedRows: 150,
  squashed: 0.8, // or heaps, if a curve of the single model's prediction leaves this share of its error,
  squashedKnown: 2.5, // and at most this many times what a line in each heap leaves
  window: 7, // rows on either side, for that curve
};

export const STABILITY = {
  parts: 5, // each search leaves out one
  contending: 1.15, // a kind whose squared error is further than this from coming first isn't searched for again
  steady: 0.75, // Hennig's (2007) line for a stable cluster
  margins: [Infinity, 0.15, 0.05, 0], // after one search, two, and so on: if all lie so far on one side of it, no more are made
};
