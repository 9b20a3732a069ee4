export async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export function report(what, figure) {
  console.log(`  ${what.padEnd(66)} ${figure}`);
}
