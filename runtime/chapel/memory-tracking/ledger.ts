// The blocks of memory that one locale has allocated.
import { lineOf, type Span } from "../../../compiler/source";
import { Halt } from "../../machine/signals";
import type { TrackingSettings } from "./settings";

export interface Request {
  readonly count: number;
  readonly size: number;
  readonly description: string;
  readonly at: Span | undefined;
}

export interface Block extends Request {
  readonly ledger: Ledger;
  readonly address: number;
}

export const bytesOf = ({ count, size }: Request): number => count * size;

export const placeText = (at: Span | undefined): string => (at ? `${at.source.name}:${lineOf(at)}` : "--");

const FIRST_ADDRESS = 0x7f00_0000_0000;
const ALIGNMENT = 16;

export class Ledger {
  readonly blocks = new Set<Block>();
  allocated = 0;
  freed = 0;
  highWaterMark = 0;
  tracing = false;
  private nextAddress = FIRST_ADDRESS;

  constructor(
    readonly locale: number,
    private readonly settings: TrackingSettings,
    readonly log: (text: string) => void,
  ) {}

  get used(): number {
    return this.allocated - this.freed;
  }

  /** Undefined for a request that is too small to be tracked. */
  allocate(request: Request): Block | undefined {
    const bytes = bytesOf(request);
    const { memThreshold, memMax } = this.settings;
    if (bytes <= memThreshold) return undefined;
    const block = { ...request, ledger: this, address: this.nextAddress };
    this.nextAddress += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    this.blocks.add(block);
    this.allocated += bytes;
    if (memMax > 0 && this.used > memMax) throw new Halt("Exceeded memory limit");
    this.highWaterMark = Math.max(this.highWaterMark, this.used);
    this.trace("allocate", block, request.at);
    return block;
  }

  free(block: Block, at: Span | undefined): void {
    this.blocks.delete(block);
    this.freed += bytesOf(block);
    this.trace("free", block, at);
  }

  private trace(verb: string, block: Block, at: Span | undefined): void {
    if (!this.tracing) return;
    const what = `${bytesOf(block)}B of ${block.description}`;
    this.log(`${this.locale}: ${placeText(at)}: ${verb} ${what} at 0x${block.address.toString(16)}\n`);
  }
}
