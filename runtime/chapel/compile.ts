import { type CompileRequest, LaunchError, type Program } from "../program";

export function compileChapel(request: CompileRequest): Program {
  throw new LaunchError("unsupported", `Homeplace cannot run ${request.source.name} yet`);
}
