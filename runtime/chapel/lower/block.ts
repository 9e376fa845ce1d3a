import type { Statement } from "../../ir/ir";

/** A list of statements in the making, in which a cleanup covers all that is added after it. */
export class Block {
  private statements: Statement[] = [];
  private readonly covered: { readonly before: Statement[]; readonly cleanup: readonly Statement[] }[] = [];

  add(statements: readonly Statement[]): void {
    for (const statement of statements) this.statements.push(statement);
  }

  defer(cleanup: readonly Statement[]): void {
    if (cleanup.length === 0) return;
    this.covered.push({ before: this.statements, cleanup });
    this.statements = [];
  }

  close(rest: readonly Statement[] = []): Statement[] {
    return this.covered.reduceRight<Statement[]>(
      (body, { before, cleanup }) => [...before, { kind: "finally", body, cleanup }],
      [...this.statements, ...rest],
    );
  }
}
