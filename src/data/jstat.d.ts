declare module 'jstat' {
  const jStat: {
    gammaln(x: number): number;
    normal: { cdf(x: number, mean: number, sd: number): number };
    studentt: { inv(probability: number, degrees: number): number };
  };
  export default jStat;
}
