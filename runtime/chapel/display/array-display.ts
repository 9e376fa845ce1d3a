// How the debugger shows ranges, domains, arrays and distributions: as the program thinks of them, not as they are kept.
import * as types from "../../../compiler/chapel/model/types";
import type { Type } from "../../../compiler/chapel/model/types";
import type { Child, Description, ValueType } from "../../machine/inspection";
import type { Machine } from "../../machine/machine";
import { ElementReference, type Instance, isInstance, type Storage } from "../../machine/memory";
import type { View } from "../natives/arrays";
import { axisOf, type Box, indicesAt, showBox, sizeOf } from "../natives/arrays/box";
import { DenseView, offsetIn } from "../natives/arrays/dense-view";
import { BoxSet, type SlotSet, SparseSet, ZERO_SLOT } from "../natives/arrays/index-sets";
import { showAxis, showIndex, showIndices } from "../natives/arrays/index-type";
import type { Placement } from "../natives/arrays/placement";
import { runsByOwner } from "../natives/arrays/schedule";
import { fieldOf, firstItems, type Shown, typeOfField } from "./shown-record";

const MOST_SHARES = 8;

type Elements = NonNullable<Description["elements"]>;

/** Undefined for a value of any other kind. */
export function describeData(
  type: Type,
  record: unknown,
  machine: Machine,
  valueTypeOf: (type: Type) => ValueType,
): Description | undefined {
  if (type.kind !== "record" || !isInstance(record) || !type.composite.aggregate.scope.library) return undefined;
  const shown = { type, record, machine, valueTypeOf };
  if (types.isArray(type)) return describeArray(shown);
  if (types.isDomain(type)) return describeDomain(shown);
  if (types.isLibraryType(type, "range")) return { text: showAxis(axisOf(record), typeOfField(type, "idxType")) };
  if (!record.layout.fieldNames.includes("_placement")) return undefined;
  const { locales, grid } = fieldOf<Placement>(record, "_placement");
  const sides = grid.map(({ size }) => size).join(" × ");
  return { text: `${type.composite.aggregate.name} over ${sides} ${locales.length === 1 ? "locale" : "locales"}` };
}

function irregularIndices({ type, record, machine, valueTypeOf }: Shown, set: SlotSet): (slot: number) => string {
  if (set instanceof SparseSet) return (slot) => showIndices(set.indicesIn(slot), set.idxType);
  const keyType = valueTypeOf(typeOfField(type, "idxType"));
  return (slot) => keyType.describe(keysOf(record).data[slot], machine).text;
}

function keysOf(domain: Instance): Storage {
  return fieldOf(fieldOf<Instance>(domain, "_keys"), "_keys");
}

function describeDomain(shown: Shown): Description {
  const { record, type, valueTypeOf } = shown;
  const set = fieldOf<BoxSet | SlotSet>(record, "_set");
  const owners = ownersOf(set);
  if (set instanceof BoxSet) return { text: `{${showBox(set.box, set.idxType)}}`, home: record.home, owners };
  const { slots } = set;
  const show = irregularIndices(shown, set);
  const index = (slot: number): Omit<Child, "name"> =>
    set instanceof SparseSet
      ? { value: slot, type: { name: "index", describe: () => ({ text: show(slot) }) } }
      : { value: keysOf(record).data[slot], type: valueTypeOf(typeOfField(type, "idxType")) };
  return {
    text: `{${firstItems(slots.length, (position) => show(slots[position]), ", ")}}`,
    home: record.home,
    elements: { count: slots.length, at: (position) => ({ name: `#${position}`, ...index(slots[position]) }) },
    owners,
  };
}

function ownersOf(set: BoxSet | SlotSet): Description["owners"] {
  const { placement, idxType } = set;
  if (!placement) return undefined;
  const sharesOn = (locale: number): string[] => {
    if (set instanceof BoxSet) {
      const shares = placement.sharesOn(set.box, locale).filter((share) => sizeOf(share) !== 0);
      return shares.map((share) => `{${showBox(share, idxType)}}`);
    }
    if (!(set instanceof SparseSet)) return [`${set.slots.filter((slot) => set.ownerOf(slot) === locale).length} keys`];
    const at = (position: number | bigint): string => showIndices(set.indicesIn(set.slots[Number(position)]), idxType);
    const runs: readonly Box[] = runsByOwner(set).get(locale) ?? [];
    return runs.map(([{ low, high }]) => (low === high ? at(low) : `${at(low)} to ${at(high)}`));
  };
  return () =>
    [...new Set(placement.locales)].map((locale) => {
      const shares = sharesOn(locale);
      const listed = shares.length > MOST_SHARES ? [...shares.slice(0, MOST_SHARES), "…"] : shares;
      return { locale, indices: listed.join(", ") || "nothing" };
    });
}

function describeArray(shown: Shown): Description {
  const { type, record, machine, valueTypeOf } = shown;
  const storage = fieldOf<Storage>(record, "_storage");
  const view = fieldOf<View>(record, "_view");
  const domain = fieldOf<Instance>(record, "_domain");
  const domainType = typeOfField(type, "_domain");
  const eltType = typeOfField(type, "eltType");
  const elementType = valueTypeOf(eltType);
  const element = (name: string, offset: number): Child => ({
    name,
    value: storage.data[offset],
    type: elementType,
    reference: new ElementReference(storage, offset),
  });
  const listing = (elements: Elements): Description => {
    const item = (position: number): string => elementType.describe(elements.at(position).value, machine).text;
    return { text: `[${firstItems(elements.count, item, ", ")}]`, elements };
  };
  const dense = (part: DenseView): Elements => {
    const { arrangement, idxType } = part;
    const at = (position: number): Child => {
      const indices = indicesAt(arrangement.box, position);
      return element(`[${indices.map((i) => showIndex(i, idxType)).join(", ")}]`, offsetIn(arrangement, indices));
    };
    return { count: Number(sizeOf(arrangement.box)), at };
  };
  const irregular = (set: SlotSet): Elements => {
    const { slots } = set;
    const show =
      domainType.kind === "record" ? irregularIndices({ ...shown, type: domainType, record: domain }, set) : String;
    return { count: slots.length, at: (position) => element(`[${show(slots[position])}]`, slots[position]) };
  };

  const fields: Child[] = [{ name: "domain", value: domain, type: valueTypeOf(domainType) }];
  if (view instanceof SparseSet) fields.push(element("IRV", ZERO_SLOT));
  const replicas = view instanceof DenseView ? (view.arrangement.replicas?.locales ?? []) : [];
  const replicands = replicas.map((home): Child => {
    const describe = (): Description => ({ ...listing(elementsOn(home)), home });
    return { name: `replicand(Locales[${home}])`, value: record, type: { name: valueTypeOf(type).name, describe } };
  });
  function elementsOn(locale: number | undefined): Elements {
    if (!(view instanceof DenseView)) return irregular(view);
    return dense(locale === undefined ? view : view.replicand(locale));
  }
  const elements = elementsOn(replicas.at(0));
  const set = fieldOf<BoxSet | SlotSet>(domain, "_set");
  const isBytes = types.isIntegral(eltType) && eltType.width === 8;
  return {
    text: (set instanceof BoxSet ? `{${showBox(set.box, set.idxType)}} ` : "") + listing(elements).text,
    home: storage.home,
    fields: () => [...fields, ...replicands],
    elements: replicas.length > 0 ? undefined : elements,
    owners: ownersOf(set),
    bytes: isBytes
      ? () => Uint8Array.from({ length: elements.count }, (_, position) => Number(elements.at(position).value))
      : undefined,
  };
}
