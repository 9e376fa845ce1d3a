// The debugger shows the library's collections by what they hold, and not by the fields that they keep it in.
import type { Type } from "../../../compiler/x10/model/types";
import { OpenFile } from "../../files/open-file";
import { Reader } from "../../files/reader";
import { Writer } from "../../files/writer";
import type { Description } from "../../machine/inspection";
import { ElementReference, FieldReference, type Reference, Storage } from "../../machine/memory";
import { fieldOf, isObject, placeId, RAIL_STORAGE, type X10Object } from "../values";

export interface Part {
  readonly name: string;
  readonly value: unknown;
  readonly type: Type;
  readonly reference?: Reference;
}

export interface Parts {
  readonly count: number;
  at(position: number): Part;
}

export interface LibraryView extends Pick<Description, "owners" | "bytes"> {
  /** In place of a list of the first elements. */
  readonly text?: string;
  readonly elements?: Parts;
  /** Its elements are named by their keys. */
  readonly keys?: (position: number) => Part;
  readonly fields?: readonly Part[];
}

/** The least and the greatest index on each axis. */
type Box = readonly (readonly [number, number])[];

/** An object whose constructor is still running has a field missing, and is then shown by its fields. */
class Unfinished extends Error {}

function objectIn(object: X10Object, name: string): X10Object {
  const value = fieldOf(object, name);
  if (!isObject(value)) throw new Unfinished();
  return value;
}

const numberIn = (object: X10Object, name: string): number => Number(fieldOf(object, name));

function argumentOf({ layout: { type } }: X10Object): Type {
  return type.kind === "class" ? type.args[0] : type;
}

function partOf(object: X10Object, name: string): Part {
  const slot = object.layout.fieldNames.indexOf(name);
  const reference = new FieldReference(object, slot);
  return { name, value: reference.get(), type: object.layout.slots[slot].type, reference };
}

function railParts(rail: X10Object, nameOf: (position: number) => string = (position) => `(${position})`): Parts {
  const storage = new FieldReference(rail, RAIL_STORAGE).get();
  if (!(storage instanceof Storage)) throw new Unfinished();
  const type = argumentOf(rail);
  return {
    count: storage.data.length,
    at: (at) => ({ name: nameOf(at), value: storage.data[at], type, reference: new ElementReference(storage, at) }),
  };
}

function listed({ count, at }: Parts): unknown[] {
  return Array.from({ length: count }, (_, position) => at(position).value);
}

function coordinatesOf(point: X10Object): number[] {
  const first = ["c0", "c1", "c2", "c3"].map((name) => numberIn(point, name));
  const rank = numberIn(point, "rank");
  const further = rank > first.length ? listed(railParts(objectIn(point, "further"))).map(Number) : [];
  return [...first.slice(0, rank), ...further];
}

function boxOfRegion(region: X10Object): Box {
  const greatest = coordinatesOf(objectIn(region, "greatest"));
  return coordinatesOf(objectIn(region, "least")).map((least, axis) => [least, greatest[axis]]);
}

function boxOfSpace(space: X10Object): Box {
  const rank = numberIn(space, "rank");
  const bound = (name: string, axis: number): number => numberIn(space, rank === 1 ? name : `${name}${axis}`);
  return Array.from({ length: rank }, (_, axis) => [bound("min", axis), bound("max", axis)]);
}

const boxText = (box: Box): string => `[${box.map(([least, greatest]) => `${least}..${greatest}`).join(",")}]`;

/** The elements of `owner`, which lie in the box in row-major order. */
function boxParts(owner: X10Object, box: Box): Parts {
  return railParts(objectIn(owner, "elements"), (position) => {
    const index: number[] = [];
    for (const [least, greatest] of box.toReversed()) {
      index.unshift(least + (position % (greatest - least + 1)));
      position = Math.floor(position / (greatest - least + 1));
    }
    return `(${index.join(", ")})`;
  });
}

function denseArray(array: X10Object): LibraryView {
  const extents = array.layout.fieldNames.filter((name) => name.startsWith("numElems_"));
  const box: Box = (extents.length > 0 ? extents : ["size"]).map((name) => [0, numberIn(array, name) - 1]);
  return { elements: boxParts(array, box) };
}

function regionArray(array: X10Object): LibraryView | undefined {
  if (fieldOf(array, "rect") !== true) return undefined;
  return { elements: boxParts(array, boxOfRegion(objectIn(array, "box"))), fields: [partOf(array, "region")] };
}

/** What a `PlaceLocalHandle` has at each place that it has been set for. */
function localObjects(handle: X10Object): { locale: number; object: X10Object }[] {
  const table = fieldOf(handle, "objects");
  const objects = table instanceof Object && "objects" in table && Array.isArray(table.objects) ? table.objects : [];
  return objects.flatMap((object: unknown, locale) => (isObject(object) ? [{ locale, object }] : []));
}

/** Its elements are listed place by place. */
function distributed(handle: X10Object, boxOf: (share: X10Object) => Box): LibraryView {
  const shares = localObjects(handle)
    .map(({ locale, object }) => ({ locale, box: boxOf(object), parts: boxParts(object, boxOf(object)) }))
    .filter(({ parts }) => parts.count > 0);
  const at = (position: number): Part => {
    let share = 0;
    while (position >= shares[share].parts.count) position -= shares[share++].parts.count;
    return shares[share].parts.at(position);
  };
  return {
    elements: { count: shares.reduce((total, { parts }) => total + parts.count, 0), at },
    owners: () => shares.map(({ locale, box }) => ({ locale, indices: boxText(box) })),
  };
}

/** Ghost cells, restrictions and regions that are not boxes store other points than the array has. */
function regionDistArray(array: X10Object): LibraryView | undefined {
  const portions = objectIn(array, "portions");
  const isPlain = ({ object }: { object: X10Object }): boolean =>
    fieldOf(object, "ghosts") === null && fieldOf(objectIn(object, "region"), "rect") === true;
  if (fieldOf(array, "isRestriction") || !localObjects(portions).every(isPlain)) return undefined;
  return distributed(portions, (portion) => boxOfRegion(objectIn(portion, "box")));
}

function growableRail(rail: X10Object): LibraryView {
  return { elements: { ...railParts(objectIn(rail, "elements")), count: numberIn(rail, "count") } };
}

function hashMap(map: X10Object): LibraryView & Required<Pick<LibraryView, "keys" | "elements">> {
  const buckets = railParts(objectIn(map, "buckets"));
  const links: X10Object[] = [];
  let bucket = 0;
  const linkAt = (position: number): X10Object => {
    while (links.length <= position && bucket < buckets.count) {
      for (let link = buckets.at(bucket++).value; isObject(link); link = fieldOf(link, "following")) links.push(link);
    }
    return links[position];
  };
  return {
    // A key cannot be set or watched, since its place depends on its value.
    keys: (position) => ({ ...partOf(linkAt(position), "key"), name: `#${position}`, reference: undefined }),
    elements: { count: numberIn(map, "count"), at: (position) => partOf(linkAt(position), "value") },
  };
}

function hashSet(set: X10Object): LibraryView {
  const { elements, keys } = hashMap(objectIn(set, "map"));
  return { elements: { count: elements.count, at: keys } };
}

function stream(object: X10Object): LibraryView | undefined {
  const channel = fieldOf(object, "channel");
  if (!(channel instanceof Writer || channel instanceof Reader)) return undefined;
  const file = channel instanceof Writer ? channel.target : channel.source;
  if (!(file instanceof OpenFile)) return { text: file };
  const waiting = channel instanceof Writer ? channel.buffered().reduce((sum, { length }) => sum + length, 0) : 0;
  const state = file.closed ? ", closed" : ` at offset ${channel.offset}`;
  return {
    text: `${JSON.stringify(file.tracking?.file.name ?? file.path)}${state}${waiting > 0 ? `, ${waiting} bytes not flushed` : ""}`,
    bytes: () => file.peek(),
  };
}

function placeLocalHandle(handle: X10Object): LibraryView {
  const type = argumentOf(handle);
  const fields = localObjects(handle).map(({ locale, object }) => ({ name: `Place(${locale})`, value: object, type }));
  return { text: `set at ${fields.length} place${fields.length === 1 ? "" : "s"}`, fields };
}

const VIEWS: readonly (readonly [RegExp, (object: X10Object) => LibraryView | undefined])[] = [
  [/^x10\.lang\.Rail\[/, (rail) => ({ elements: railParts(rail) })],
  [/^x10\.lang\.Place$/, (place) => ({ text: `Place(${placeId(place)})` })],
  [/^x10\.lang\.(Long|Int)Range$/, (range) => ({ text: `${fieldOf(range, "min")}..${fieldOf(range, "max")}` })],
  [/^x10\.lang\.Point$/, (point) => ({ text: `[${coordinatesOf(point).join(",")}]` })],
  [/^x10\.lang\.PlaceLocalHandle\[/, placeLocalHandle],
  [/^x10\.util\.GrowableRail\[/, growableRail],
  [/^x10\.util\.(ArrayList|Stack)\[/, (list) => growableRail(objectIn(list, "elements"))],
  [/^x10\.util\.HashMap\[/, hashMap],
  [/^x10\.util\.HashSet\[/, hashSet],
  [/^x10\.array\.Array_\d\[/, denseArray],
  [/^x10\.array\.DenseIterationSpace_\d$/, (space) => ({ text: boxText(boxOfSpace(space)) })],
  [
    /^x10\.array\.DistArray_/,
    (array) => distributed(objectIn(array, "shares"), (share) => boxOfSpace(objectIn(share, "block"))),
  ],
  [/^x10\.regionarray\.RectRegion$/, (region) => ({ text: boxText(boxOfRegion(region)) })],
  [/^x10\.regionarray\.Array\[/, regionArray],
  [/^x10\.regionarray\.DistArray\[/, regionDistArray],
  [/^x10\.io\.(File|InputStream|OutputStream)(Reader|Writer)$/, stream],
  [/^x10\.io\.Printer$/, (printer) => libraryView(objectIn(printer, "target"))],
];

/** Undefined for an object that is best shown by its fields. */
export function libraryView(object: X10Object): LibraryView | undefined {
  try {
    return VIEWS.find(([name]) => name.test(object.layout.name))?.[1](object);
  } catch (error) {
    if (error instanceof Unfinished) return undefined;
    throw error;
  }
}
