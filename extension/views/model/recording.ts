import {
  type Kind,
  KINDS,
  LONGER_WRITE,
  NEXT_WRITE,
  type RecordedFinding,
  RECORDING_VERSION,
  type RunFacts,
  type Site,
  type Traffic,
  type Update,
} from "../../../runtime/recording/format";

const FIRST_CAPACITY = 1024;
const FIRST_FILE_KIND = KINDS.indexOf("open");
const WRITE = KINDS.indexOf("write");

/** An update whose entries and bytes may be out of their base64 already. */
export type Received = Omit<Update, "entries" | "bytes"> & Record<"entries" | "bytes", string | Uint8Array>;

const bytesOf = (part: string | Uint8Array): Uint8Array => (typeof part === "string" ? fromBase64(part) : part);

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  // Only recent browsers have it, and it is many times as fast.
  if ("fromBase64" in Uint8Array && typeof Uint8Array.fromBase64 === "function") return Uint8Array.fromBase64(text);
  const units = atob(text);
  const bytes = new Uint8Array(units.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = units.charCodeAt(at);
  return bytes;
}

class Varints {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get ended(): boolean {
    return this.at >= this.bytes.length;
  }

  next(): number {
    const { bytes } = this;
    let value = 0;
    let scale = 1;
    for (; bytes[this.at] > 0x7f; scale *= 128) value += (bytes[this.at++] & 0x7f) * scale;
    return value + bytes[this.at++] * scale;
  }
}

type Column = Uint8Array | Uint32Array | Float64Array;

function grown<Numbers extends Column>(old: Column, larger: Numbers): Numbers {
  larger.set(old);
  return larger;
}

/** A run's moments, with a column for each field of `Entry`: a million objects would be slow to make and to keep. */
export class Recording {
  count = 0;
  task = new Uint32Array(0);
  locale = new Uint32Array(0);
  file = new Uint32Array(0);
  offset = new Float64Array(0);
  length = new Float64Array(0);
  cache = new Uint32Array(0);
  from = new Float64Array(0);
  detail = new Uint32Array(0);
  readonly texts: string[] = [];
  readonly fileNames = new Map<number, string>();
  readonly findings: RecordedFinding[] = [];
  readonly sites: Site[] = [];
  traffic: readonly Traffic[] = [];
  cutOff: Update["cutOff"] = {};

  private kinds = new Uint8Array(0);
  private site = new Uint32Array(0);
  /** Where each moment's bytes end in `bytes`. They start where those of the one before end. */
  private keptEnd = new Uint32Array(0);
  private bytes = new Uint8Array(0);
  private byteCount = 0;
  private readonly renames: number[] = [];

  constructor(readonly run: RunFacts) {}

  /** With those that the program has added, as far as anything has reached them. */
  get locales(): number {
    return this.traffic.reduce((count, { from, to }) => Math.max(count, from + 1, to + 1), this.run.locales);
  }

  /** Adds an update to a recording, or starts a new one with it. */
  static after(recording: Recording | undefined, update: Received): Recording | undefined {
    if (update.version !== RECORDING_VERSION)
      throw new Error(`This recording has the unknown version ${update.version}.`);
    const next = update.run ? new Recording(update.run) : recording;
    next?.add(update);
    return next;
  }

  kind(moment: number): Kind {
    return KINDS[this.kinds[moment]];
  }

  isFileOperation(moment: number): boolean {
    return this.kinds[moment] >= FIRST_FILE_KIND;
  }

  siteAt(moment: number): Site | undefined {
    return this.siteNumbered(this.site[moment]);
  }

  siteNumbered(site: number): Site | undefined {
    return site > 0 ? this.sites[site - 1] : undefined;
  }

  textAt(moment: number): string {
    return this.texts[this.detail[moment]];
  }

  /** What the file of an operation was called when that began. */
  fileNameAt(moment: number): string {
    const rename = this.renames.findLast((each) => each < moment && this.file[each] === this.file[moment]);
    return rename === undefined ? (this.fileNames.get(this.file[moment]) ?? "") : this.textAt(rename);
  }

  endOf(moment: number): number {
    return this.offset[moment] + this.length[moment];
  }

  /** What a write put at an offset of its file, or an open found there; undefined if the recording had no room. */
  byteOf(moment: number, offset: number): number | undefined {
    const at = (moment > 0 ? this.keptEnd[moment - 1] : 0) + offset - this.offset[moment];
    return at < Math.min(this.keptEnd[moment], this.byteCount) ? this.bytes[at] : undefined;
  }

  private add(update: Received): void {
    for (const site of update.sites) this.sites.push(site);
    for (const text of update.texts) this.texts.push(text);
    for (const finding of update.findings) this.findings.push(finding);
    for (const { id, name } of update.files) this.fileNames.set(id, name);
    this.traffic = update.traffic ?? this.traffic;
    this.cutOff = update.cutOff;
    const { moments, bytes } = update.total;
    if (moments > this.kinds.length) this.grow(Math.max(FIRST_CAPACITY, moments, this.count * 2));
    if (bytes > this.bytes.length) this.bytes = grown(this.bytes, new Uint8Array(Math.max(bytes, this.byteCount * 2)));
    const added = bytesOf(update.bytes);
    this.bytes.set(added, this.byteCount);
    this.byteCount += added.length;
    for (const numbers = new Varints(bytesOf(update.entries)); !numbers.ended;) {
      const code = numbers.next();
      if (code === NEXT_WRITE || code === LONGER_WRITE) this.continueWrite(code, numbers.next(), numbers.next());
      else this.addEntry(code, numbers);
    }
  }

  private addEntry(code: number, numbers: Varints): void {
    const moment = this.count++;
    this.kinds[moment] = code;
    this.task[moment] = numbers.next();
    this.locale[moment] = numbers.next();
    this.site[moment] = numbers.next();
    this.file[moment] = numbers.next();
    this.offset[moment] = numbers.next();
    this.length[moment] = numbers.next();
    this.cache[moment] = numbers.next();
    this.from[moment] = numbers.next();
    this.detail[moment] = numbers.next();
    this.keptEnd[moment] = (moment > 0 ? this.keptEnd[moment - 1] : 0) + numbers.next();
    const kind = this.kind(moment);
    if (kind === "flush" && this.from[moment] !== this.offset[moment]) this.placeAppended(moment);
    else if (kind === "rename") this.renames.push(moment);
  }

  private continueWrite(code: number, site: number, length: number): void {
    const last = this.count - 1;
    const moment = code === NEXT_WRITE ? this.count++ : last;
    this.keptEnd[moment] = this.keptEnd[last] + length;
    this.length[moment] += length;
    if (moment === last) return;
    this.kinds[moment] = WRITE;
    this.site[moment] = site;
    this.offset[moment] = this.endOf(last);
    this.task[moment] = this.task[last];
    this.locale[moment] = this.locale[last];
    this.file[moment] = this.file[last];
    this.detail[moment] = this.detail[last];
  }

  /** In append mode, only the flush tells where its writes land. */
  private placeAppended(flush: number): void {
    for (let moment = flush - 1; moment >= 0; moment--) {
      if (this.kind(moment) !== "write" || this.detail[moment] !== this.detail[flush]) continue;
      const isFirst = this.offset[moment] === this.from[flush];
      this.offset[moment] += this.offset[flush] - this.from[flush];
      if (isFirst) return;
    }
  }

  private grow(capacity: number): void {
    this.kinds = grown(this.kinds, new Uint8Array(capacity));
    for (const name of ["task", "locale", "site", "file", "cache", "detail", "keptEnd"] as const) {
      this[name] = grown(this[name], new Uint32Array(capacity));
    }
    for (const name of ["offset", "length", "from"] as const)
      this[name] = grown(this[name], new Float64Array(capacity));
  }
}
