// Click "Debug with GPUs", or run it with `--gpus 1`. Only the first loop becomes a kernel.
use GpuDiagnostics;

config const n = 6, scale = 10;

proc scaled(x: int) do return scale * x;

var host: [1..n] int = 1..n;
on if here.gpus.isEmpty() then here else here.gpus[0] {
  var device = host;
  startGpuDiagnostics();
  foreach i in 1..n {
    const square = device[i] * device[i];
    device[i] = square;
  }
  foreach i in 1..n do device[i] = scaled(device[i]);
  stopGpuDiagnostics();
  host = device;
}
writeln(host);
writeln("kernels launched: ", getGpuDiagnostics()[0].kernel_launch);
