export const USAGE = `Homeplace checks, runs and debugs Chapel and X10 programs on simulated locales.

  homeplace run     [OPTIONS] PROGRAM [PROGRAM ARGUMENTS]
  homeplace explore [OPTIONS] [--runs N] [--seconds N] [--failures N] PROGRAM [PROGRAM ARGUMENTS]
  homeplace check   [--format text|json|sarif] [--source-path DIR] [--set NAME=VALUE] PATH...
  homeplace dap     the debug adapter, on stdin and stdout
  homeplace lsp     the language server, on stdin and stdout

Options of run and explore:
  --locales N             locales or places (4); -nl N after the program and X10_NPLACES work too
  --gpus N                GPUs on each Chapel locale (none)
  --seed S                picks the interleaving (0)
  --source-path DIR       another folder with modules or classes; repeatable
  --set NAME=VALUE        gives a Chapel config its value at compile time, as chpl -s does; repeatable
  --filesystem posix|nfs  the file model (posix); nfs is a model, and leaves the disk alone
  --page-size N           bytes in a page of the nfs model (4096)
  --resilient             resilient X10, which outlives the death of a place
  --kill PLACE@FILE:LINE  kills an X10 place just before that line first runs; repeatable; implies --resilient
  --report FILE           writes findings and file writes as JSON
  --quiet                 prints only what the program itself would

Options of explore:
  --runs N, --seconds N   when the search ends (1000 runs or 30 seconds)
  --failures N            kills up to N X10 places in each run; implies --resilient

Options of run:
  --races                 detects data races, as explore always does
  --replay TOKEN          repeats the schedule of a finding
  --html FILE             writes the picture of the file writes as one page
  --inspect[=PORT]        waits for a debugger, on loopback
  --toolchain             hands the program to chpl, or to x10c and x10
  --toolchain-flag FLAG   with --toolchain: a word for the compiler, such as --fast or -O; repeatable
  --stdin FILE            with --toolchain: the program's standard input

Chapel config values are program arguments: --name=value.
`;
