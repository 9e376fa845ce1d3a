// Version numbers. `chplVersion` is the release whose documentation Homeplace follows.

record versionValue {
  param major, minor: int;
  param update: int = 0;
  param commit: string = "";

  proc chpl_parts param do return (major * 10_000 + minor) * 10_000 + update;

  proc chpl_write(sink: chpl_sink) do chpl_put(sink, this: string);
}

const chplVersion = new versionValue(2, 8);

operator :(x: versionValue(?), type t: string) param {
  return x.major: string + "." + x.minor: string + "." + x.update: string;
}

operator ==(a: versionValue(?), b: versionValue(?)) param do return a.chpl_parts == b.chpl_parts;
operator !=(a: versionValue(?), b: versionValue(?)) param do return a.chpl_parts != b.chpl_parts;
operator <(a: versionValue(?), b: versionValue(?)) param do return a.chpl_parts < b.chpl_parts;
operator <=(a: versionValue(?), b: versionValue(?)) param do return a.chpl_parts <= b.chpl_parts;
operator >(a: versionValue(?), b: versionValue(?)) param do return a.chpl_parts > b.chpl_parts;
operator >=(a: versionValue(?), b: versionValue(?)) param do return a.chpl_parts >= b.chpl_parts;
