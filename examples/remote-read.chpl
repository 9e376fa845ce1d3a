// Each locale sums its own block, but fetches a weight for every element.
use BlockDist;

config const n = 60_000;
const weights = [0.25, 0.5, 0.25];
var readings = blockDist.createArray(1..n, real);
var total: atomic real;

coforall loc in Locales do on loc {
  const mine = readings.localSubdomain();
  for i in mine do readings[i] = i % 100;
  var sum = 0.0;
  for i in mine do
    sum += weights[i % 3] * readings[i];
  total.add(sum);
}

writeln("weighted sum: ", total.read());
