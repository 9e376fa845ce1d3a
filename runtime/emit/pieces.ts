// A function's JavaScript, in a form that prints two ways.
//
// The plain text runs from the start. To suspend, it sets `pc` and breaks out of the block `s`, after which its
// locals are saved. The resuming text is entered with that point in `r`, skips ahead to it, and clears `r`.
// Points are numbered in order of appearance, so comparing `r` with a piece's last point tells whether to enter it.

export type Piece =
  | string
  /** `run` may suspend. On resumption `resumed` runs in its place, with the value sent in `v`. */
  | { readonly kind: "point"; readonly id: number; readonly run: string; readonly resumed: string }
  | { readonly kind: "if"; readonly test: string; readonly then: Piece[]; readonly otherwise: Piece[] }
  | { readonly kind: "block"; readonly label: string; readonly body: Piece[] }
  | { readonly kind: "loop"; readonly label: string; readonly body: Piece[] }
  /** Reached only by resumption, so the plain text leaves it out. */
  | { readonly kind: "handler"; readonly body: Piece[] };

export function plainText(pieces: readonly Piece[]): string {
  let text = "";
  for (const piece of pieces) text += plainPiece(piece);
  return text;
}

function plainPiece(piece: Piece): string {
  if (typeof piece === "string") return piece;
  switch (piece.kind) {
    case "point":
      return piece.run;
    case "if": {
      const otherwise = piece.otherwise.length > 0 ? `else{${plainText(piece.otherwise)}}` : "";
      return `if(${piece.test}){${plainText(piece.then)}}${otherwise}\n`;
    }
    case "block":
      return `${piece.label}:{${plainText(piece.body)}}\n`;
    case "loop":
      return `${piece.label}:for(;;){${plainText(piece.body)}}\n`;
    case "handler":
      return "";
  }
}

/** 0 when there is none. */
export function lastPoint(pieces: readonly Piece[]): number {
  for (let at = pieces.length - 1; at >= 0; at--) {
    const piece = pieces[at];
    if (typeof piece === "string") continue;
    if (piece.kind === "point") return piece.id;
    const last = piece.kind === "if" ? lastPoint(piece.otherwise) || lastPoint(piece.then) : lastPoint(piece.body);
    if (last > 0) return last;
  }
  return 0;
}

function hasLoop(pieces: readonly Piece[]): boolean {
  return pieces.some((piece) => {
    if (typeof piece === "string" || piece.kind === "point" || piece.kind === "handler") return false;
    return piece.kind === "if"
      ? hasLoop(piece.then) || hasLoop(piece.otherwise)
      : piece.kind === "loop" || hasLoop(piece.body);
  });
}

export function resumingText(pieces: readonly Piece[]): string {
  let text = "";
  let skipped = "";
  for (const piece of pieces) {
    const last = lastPoint([piece]);
    if (typeof piece === "string" || last === 0) {
      skipped += plainPiece(piece);
      continue;
    }
    text += `${skipped && `if(r===0){${skipped}}`}if(r<=${last}){${resumingPiece(piece)}}\n`;
    skipped = "";
  }
  return text + skipped;
}

function resumingPiece(piece: Exclude<Piece, string>): string {
  switch (piece.kind) {
    case "point":
      return `if(r===0){${piece.run}}else{r=0;${piece.resumed}}`;
    case "if":
      return `if(r===0?${piece.test}:r<=${lastPoint(piece.then)}){${resumingText(piece.then)}}else{${resumingText(piece.otherwise)}}`;
    case "block":
      return `${piece.label}:{${resumingText(piece.body)}}`;
    case "loop":
      // Copies of a nest of loops would make the text too long for the engine to optimise.
      if (hasLoop(piece.body)) return `${piece.label}:for(;;){${resumingText(piece.body)}}`;
      // In an innermost loop, only the interrupted round pays for the tests of `r`.
      return `${piece.label}:{if(r!==0){${resumingText(piece.body)}}for(;;){${plainText(piece.body)}}}`;
    case "handler":
      return resumingText(piece.body);
  }
}
