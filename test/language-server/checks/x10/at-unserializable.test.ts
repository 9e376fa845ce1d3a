import { expect, test } from "vitest";
import { expectX10 } from "../../snippets";

test("a field drags this along, with its lock", () => {
  const [{ message }] = expectX10(`
    val lock = new Lock();
    val size = 3;
    def go(p:Place) {
      finish at (p) Console.OUT.println(size);
      //     ^^^^^^ error at-unserializable
      val copied = size;
      at (p) Console.OUT.println(copied);
    }`);
  expect(message).toContain("this, for the sake of size. this.lock is a Lock");
});

test("a field that may be null is a warning, and a transient or custom one nothing", () => {
  expectX10(`
    static class Maybe { var lock:Lock; }
    static class Stays { transient val lock = new Lock(); val ref = GlobalRef[Lock](new Lock()); }
    static class Custom implements CustomSerialization {
      val lock = new Lock();
      def this(d:Deserializer) {}
      public def serialize(s:Serializer) {}
    }
    def go(lock:Lock, maybe:Maybe, stays:Stays, custom:Custom, p:Place) {
      finish at (p) lock.lock();
      //     ^^^^^^ error at-unserializable
      finish at (p) maybe.toString();
      //     ^^^^^^ warning at-unserializable
      at (p) Console.OUT.println(stays + " " + custom);
    }`);
});

test("a transient field arrives empty, unless the block tends to it", () => {
  expectX10(`
    static class Cache { transient var hits:Long = 5; transient var table:Rail[Long]; }
    def go(c:Cache, p:Place) {
      at (p) Console.OUT.println(c.hits);
      //                         ^^^^^^ warning at-unserializable
      at (p) if (c.table != null) Console.OUT.println(c.table(0));
      val filled = at (p) { c.table = new Rail[Long](1); c.table };
    }`);
});
